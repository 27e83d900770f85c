# seamark_room(<name> [COLD] [USES <targets>] [PRIVATE <targets>])
#
# Makes the current folder the library seamark_<name>. Its headers are included as
# "<name>/file.hpp" through a link that only its users have on their path, so an include from a
# folder outside USES fails the build. COLD folders are off the hot path, and are optimised less
# so that they compile sooner.
function(seamark_room name)
  cmake_parse_arguments(ROOM "COLD" "" "USES;PRIVATE" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(seamark_${name} STATIC ${sources})
  set(door ${PROJECT_BINARY_DIR}/rooms/${name})
  file(MAKE_DIRECTORY ${door})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${door}/${name} SYMBOLIC)
  target_include_directories(seamark_${name} PUBLIC ${door})
  target_link_libraries(seamark_${name} PUBLIC ${ROOM_USES} PRIVATE ${ROOM_PRIVATE})
  if(ROOM_COLD)
    target_compile_options(seamark_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# seamark_test(<name> <libraries>): the current folder's Catch2 tests, as one program.
function(seamark_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()
