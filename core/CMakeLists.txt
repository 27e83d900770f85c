seamark_room(core USES fmt::fmt PRIVATE Boost::headers PkgConfig::nettle PkgConfig::xxhash)
