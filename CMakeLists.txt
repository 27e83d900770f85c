cmake_minimum_required(VERSION 3.25)
project(Seamark VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Fisheries management strategy evaluation")

option(SEAMARK_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Rooms.cmake)
include(cmake/Embed.cmake)

foreach(room core formats assess om obs imp mp_plugins results report mse input jobs cli)
  add_subdirectory(${room})
endforeach()

add_subdirectory(bench)

include(cmake/Install.cmake)

enable_testing()
add_subdirectory(tests)
