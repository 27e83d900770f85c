seamark_test(mp_plugins seamark_mse)
add_dependencies(test_mp_plugins plugins test_plugins)

# Fixtures. Those that cannot be loaded have their own folder, so that the rest can be searched.
set(good ${PROJECT_BINARY_DIR}/test_plugins)
seamark_plugin(fixture_probes probes ${good} fixtures/probes.cpp)
seamark_plugin(fixture_plain_c plain_c ${good} fixtures/plain.c)
add_custom_target(test_plugins DEPENDS fixture_probes fixture_plain_c)
foreach(fault wrong_version no_entry malformed)
  seamark_plugin(fixture_${fault} ${fault} ${good}/faulty fixtures/plain.c)
  string(TOUPPER ${fault} macro)
  target_compile_definitions(fixture_${fault} PRIVATE ${macro})
  add_dependencies(test_plugins fixture_${fault})
endforeach()
target_compile_options(fixture_probes PRIVATE -O0)
seamark_plugin(fixture_fatal fatal ${good} fixtures/fatal.cpp)
target_compile_options(fixture_fatal PRIVATE -O0)
add_dependencies(test_plugins fixture_fatal)

# For `mp check`. It has its own folder, so that no study finds its procedures.
seamark_plugin(fixture_flawed flawed ${good}/flawed fixtures/flawed.cpp)
target_compile_options(fixture_flawed PRIVATE -O0)
seamark_plugin(fixture_undeclared undeclared ${good}/flawed fixtures/undeclared.c)
seamark_plugin(fixture_forgetful forgetful ${good}/flawed fixtures/forgetful.cpp)
target_compile_options(fixture_forgetful PRIVATE -O0)
seamark_plugin(fixture_trigger trigger ${good}/flawed fixtures/trigger.c)
add_dependencies(test_plugins fixture_flawed fixture_undeclared fixture_forgetful fixture_trigger)

# It has its own folder too, because loading it starts threads.
seamark_plugin(fixture_unruly unruly ${good}/unruly fixtures/unruly.cpp)
target_compile_options(fixture_unruly PRIVATE -O0)
find_package(OpenMP COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(fixture_unruly PRIVATE OpenMP::OpenMP_CXX)
endif()
add_dependencies(test_plugins fixture_unruly)

seamark_plugin(fixture_managers managers ${good}/managers fixtures/managers.cpp)
target_compile_options(fixture_managers PRIVATE -O0)
add_dependencies(test_plugins fixture_managers)

seamark_plugin(fixture_estimators estimators ${good}/estimators fixtures/estimators.cpp)
target_compile_options(fixture_estimators PRIVATE -O0)
add_dependencies(test_plugins fixture_estimators)
