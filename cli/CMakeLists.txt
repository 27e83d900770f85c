file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(seamark ${sources})
seamark_folder(seamark cli)
seamark_units(seamark commands)
set_target_properties(seamark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(seamark PRIVATE seamark_jobs seamark_report CLI11::CLI11)
target_compile_options(seamark PRIVATE $<$<CONFIG:Release>:-O1>)

# It reads a large header and seldom changes, so it is compiled apart from the commands.
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
