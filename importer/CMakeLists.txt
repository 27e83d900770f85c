seamark_room(importer COLD USES seamark_input)
