seamark_room(formats COLD USES seamark_core
             PRIVATE yaml-cpp::yaml-cpp PkgConfig::libzip pugixml::pugixml)
