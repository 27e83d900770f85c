seamark_room(formats COLD USES seamark_core PRIVATE yaml-cpp PkgConfig::libzip pugixml::pugixml)
