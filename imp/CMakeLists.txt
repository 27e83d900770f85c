seamark_room(imp USES seamark_om PRIVATE seamark_step_options)
