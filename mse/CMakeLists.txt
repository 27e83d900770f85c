seamark_room(mse USES seamark_om seamark_obs seamark_imp seamark_sdk seamark_results
             PRIVATE seamark_step_options Boost::headers Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(seamark_mse PRIVATE BOOST_DLL_USE_STD_FS)
