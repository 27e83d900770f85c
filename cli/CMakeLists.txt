file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(seamark ${sources})
set_target_properties(seamark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(seamark PRIVATE seamark_assess seamark_input seamark_mse seamark_report seamark_results CLI11::CLI11
                                      nlohmann_json::nlohmann_json)
target_compile_options(seamark PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS
                                                   SEAMARK_VERSION="${PROJECT_VERSION}")

# As for a room, this folder's headers are included as "cli/file.hpp".
set(door ${PROJECT_BINARY_DIR}/rooms/cli)
file(MAKE_DIRECTORY ${door})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${door}/cli SYMBOLIC)
target_include_directories(seamark PRIVATE ${door})

# These read large headers and seldom change, so they are compiled apart from the commands.
set_source_files_properties(arguments.cpp table.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The files that `mp new` writes become the rows {folder, name, text} of "plugin_templates.inc".
file(GLOB templates CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/mp_plugins/templates/*/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates})
set(rows "")
foreach(template ${templates})
  string(REGEX MATCH "([^/]+)/([^/]+)$" tail ${template})
  file(READ ${template} text)
  string(APPEND rows "{\"${CMAKE_MATCH_1}\", \"${CMAKE_MATCH_2}\", R\"file(${text})file\"},\n")
endforeach()
file(CONFIGURE OUTPUT embedded/plugin_templates.inc CONTENT "@rows@" @ONLY)

# The papers' values are the defaults of the assess commands.
seamark_embed(seamark ${PROJECT_SOURCE_DIR}/configs/assess/*)

# Families of commands are units of their own, so that a change to one does not rebuild them all.
set_target_properties(seamark PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source ${sources})
  cmake_path(GET source FILENAME name)
  string(REGEX MATCH "^(assess|describe|mp|ex|import)" family ${name})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP "commands${family}")
endforeach()
