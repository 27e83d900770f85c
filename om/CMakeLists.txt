seamark_room(om USES seamark_core PRIVATE Eigen3::Eigen Boost::headers)
