seamark_room(input COLD USES seamark_assess seamark_mse PRIVATE yaml-cpp PkgConfig::libzip pugixml::pugixml)
