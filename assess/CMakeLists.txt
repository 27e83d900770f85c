seamark_room(assess USES seamark_core PRIVATE Boost::headers Eigen3::Eigen)
seamark_units(seamark_assess age_model age_model/sca)
# Eigen is slow to compile, so its user stays out of the units that do without it.
set_source_files_properties(age_model/matrices.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Functions that pass the vectors of lanes.hpp are always inlined, so they have no ABI to warn of.
target_compile_options(seamark_assess PRIVATE -Wno-psabi)
