seamark_room(results USES seamark_core PRIVATE hdf5_static)
