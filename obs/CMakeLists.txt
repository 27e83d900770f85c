seamark_room(obs USES seamark_om PRIVATE seamark_step_options)
