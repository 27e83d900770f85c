seamark_test(fuzz seamark_input)

# With libFuzzer, each target is also a program of its own.
if(SEAMARK_FUZZ)
  add_library(fuzz_targets OBJECT targets.cpp)
  target_link_libraries(fuzz_targets PUBLIC seamark_input)
  add_custom_target(fuzzers)
  foreach(name study table data_file workbook compressed lowestoft r_data synthesis)
    file(CONFIGURE OUTPUT ${name}.cpp @ONLY CONTENT [[
#include "targets.hpp"
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  seamark::fuzz::@name@({bytes, size});
  return 0;
}
]])
    add_executable(fuzz_${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    target_include_directories(fuzz_${name} PRIVATE .)
    target_link_libraries(fuzz_${name} PRIVATE fuzz_targets)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${name})
  endforeach()
endif()
