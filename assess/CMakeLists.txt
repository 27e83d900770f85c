seamark_room(assess USES seamark_core PRIVATE Boost::headers Eigen3::Eigen)
# Eigen is slow to compile, so its one user stays out of the folder's unit.
set_source_files_properties(least_squares.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
