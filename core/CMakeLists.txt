seamark_room(core USES fmt::fmt PRIVATE Boost::headers PkgConfig::nettle PkgConfig::xxhash)
target_include_directories(seamark_core SYSTEM PUBLIC ${PCG_INCLUDE_DIR})
