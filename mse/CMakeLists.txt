seamark_room(mse USES seamark_om seamark_obs seamark_imp seamark_sdk seamark_results
             PRIVATE seamark_step_options Boost::headers Threads::Threads ${CMAKE_DL_LIBS})
seamark_units(seamark_mse host/scripts)
seamark_embed(seamark_mse host/scripts/workers/*.R host/scripts/workers/*.py)
target_compile_definitions(seamark_mse PRIVATE BOOST_DLL_USE_STD_FS)
# With loops peeled, GCC 15 sees an overflow in fmt's escaping of strings that cannot happen.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 15)
  target_compile_options(seamark_mse PRIVATE -Wno-stringop-overflow)
endif()
