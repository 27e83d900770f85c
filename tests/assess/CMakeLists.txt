seamark_test(assess seamark_assess Eigen3::Eigen)
target_compile_options(test_assess PRIVATE -Wno-psabi) # For assess/lanes.hpp.
