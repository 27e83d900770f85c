seamark_test(core seamark_core)
