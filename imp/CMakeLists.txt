seamark_room(imp USES seamark_om)
