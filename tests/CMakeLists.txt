find_package(Catch2 2.13 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 is not installed, so the tests are left out; see scripts/test.sh")
  return()
endif()

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PRIVATE -O0)
target_compile_definitions(test_main PUBLIC SEAMARK_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                            SEAMARK_BINARY_DIR="${PROJECT_BINARY_DIR}")

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file ${folders})
  get_filename_component(folder ${list_file} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
