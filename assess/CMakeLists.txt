seamark_room(assess USES seamark_core PRIVATE Boost::headers Eigen3::Eigen)
seamark_units(seamark_assess age_model age_model/sca)
# Eigen is slow to compile, so its users stay out of the units that do without it.
set_source_files_properties(least_squares.cpp age_model/matrices.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
