seamark_room(obs USES seamark_om)
