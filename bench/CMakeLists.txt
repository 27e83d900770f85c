add_executable(bare_step bare_step.cpp)
target_link_libraries(bare_step PRIVATE seamark_om)
