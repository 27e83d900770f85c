seamark_test(jobs seamark_jobs)
