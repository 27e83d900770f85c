seamark_test(results seamark_results)
