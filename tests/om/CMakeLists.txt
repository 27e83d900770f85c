seamark_test(om seamark_input)
