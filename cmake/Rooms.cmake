# seamark_folder(<target> <name>): lets the target and its users include the current folder's headers
# as "<name>/file.hpp". That goes through a link which only they have on their path, so an include
# from a folder that a target does not use fails the build.
function(seamark_folder target name)
  set(door ${PROJECT_BINARY_DIR}/rooms/${name})
  file(MAKE_DIRECTORY ${door})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${door}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${door})
endfunction()

# seamark_units(<target> <subfolder>...): compiles each of these subfolders as a unit of its own, so
# that a change to one does not rebuild the others. The rest of the folder is one more unit.
function(seamark_units target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP rest)
  foreach(folder ${ARGN})
    file(GLOB_RECURSE inside ${folder}/*.cpp)
    string(MAKE_C_IDENTIFIER ${folder} unit)
    set_source_files_properties(${inside} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()

# seamark_room(<name> [COLD] [USES <targets>] [PRIVATE <targets>])
#
# Makes the current folder, with its subfolders, the library seamark_<name>. COLD folders are off
# the hot path, and are optimised less so that they compile sooner.
function(seamark_room name)
  cmake_parse_arguments(ROOM "COLD" "" "USES;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/om/simd/[^/]*$") # These are compiled for each vector width.
  add_library(seamark_${name} STATIC ${sources})
  seamark_folder(seamark_${name} ${name})
  target_link_libraries(seamark_${name} PUBLIC ${ROOM_USES} PRIVATE ${ROOM_PRIVATE})
  if(ROOM_COLD)
    target_compile_options(seamark_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# seamark_test(<name> <libraries>): the Catch2 tests of the current folder, as one program.
function(seamark_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/fixtures/[^/]*$")
  add_executable(test_${name} ${sources})
  target_include_directories(test_${name} PRIVATE .)
  target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()
