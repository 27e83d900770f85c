seamark_room(input COLD USES seamark_formats seamark_assess seamark_mse
             PRIVATE nlohmann_json::nlohmann_json)
seamark_units(seamark_input fit study import import/assessment import/lowestoft import/msetool
              import/synthesis)

# The schema reads a large header and seldom changes, so it is compiled apart.
set_source_files_properties(study/keys/schema.cpp study/keys/schema_values.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
