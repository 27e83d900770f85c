seamark_room(assess USES seamark_core PRIVATE Boost::headers Eigen3::Eigen)
