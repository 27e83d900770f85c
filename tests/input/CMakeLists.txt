seamark_test(input seamark_input)
