seamark_test(assess seamark_assess Eigen3::Eigen)
