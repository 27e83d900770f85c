seamark_room(formats COLD USES seamark_core PRIVATE yaml-cpp::yaml-cpp PkgConfig::libzip
             pugixml::pugixml nlohmann_json::nlohmann_json)

# It reads a large header and seldom changes, so it is compiled apart.
set_source_files_properties(table_text.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
