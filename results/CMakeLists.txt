seamark_room(results USES seamark_core PRIVATE seamark_hdf5)
