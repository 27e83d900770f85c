seamark_test(obs seamark_obs)
