add_library(seamark_sdk INTERFACE)
target_include_directories(seamark_sdk INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/sdk)
