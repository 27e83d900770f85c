seamark_room(results USES seamark_core PRIVATE seamark_hdf5)
target_compile_options(seamark_results PRIVATE -fopenmp-simd)
