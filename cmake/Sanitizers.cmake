# Instrumented builds, which the presets asan, tsan and fuzz select. See docs/testing.md.
set(SEAMARK_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")
option(SEAMARK_FUZZ "Link the targets of tests/fuzz with libFuzzer; needs clang" OFF)

if(SEAMARK_SANITIZE)
  # A finding ends the program, so that no test can pass over one.
  add_compile_options(-fsanitize=${SEAMARK_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${SEAMARK_SANITIZE})
  # The address sanitizer misses an index that is past a vector's size but within its capacity.
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
endif()

if(SEAMARK_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
