seamark_room(formats COLD USES seamark_core PRIVATE yaml-cpp::yaml-cpp PkgConfig::libzip
             pugixml::pugixml nlohmann_json::nlohmann_json seamark_hdf5 ZLIB::ZLIB
             BZip2::BZip2 LibLZMA::LibLZMA)

# They read large headers and seldom change, so they are compiled apart.
set_source_files_properties(table_text.cpp array_file.cpp compression.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
