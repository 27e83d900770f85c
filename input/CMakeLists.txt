seamark_room(input COLD USES seamark_assess seamark_mse PRIVATE yaml-cpp PkgConfig::libzip pugixml::pugixml)

# The schema reads a large header and seldom changes, so it is compiled apart.
target_link_libraries(seamark_input PRIVATE nlohmann_json::nlohmann_json)
set_source_files_properties(study_schema.cpp study_schema_values.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
