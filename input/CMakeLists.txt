seamark_room(input COLD USES seamark_mse PRIVATE yaml-cpp)
