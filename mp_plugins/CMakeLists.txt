add_library(seamark_sdk INTERFACE)
target_include_directories(seamark_sdk INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/sdk)

# seamark_plugin(<target> <file name> <output folder> <sources>): one loadable library.
function(seamark_plugin target name folder)
  add_library(${target} MODULE ${ARGN})
  target_link_libraries(${target} PRIVATE seamark_sdk m)
  target_link_options(${target} PRIVATE -Wl,--no-undefined)
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                                             LIBRARY_OUTPUT_DIRECTORY ${folder})
endfunction()

add_custom_target(plugins)
foreach(name assessment controls cpue_slope empirical fixed published)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  seamark_plugin(plugin_${name} ${name} ${PROJECT_BINARY_DIR}/plugins ${sources})
  target_compile_definitions(plugin_${name} PRIVATE SEAMARK_PLUGINS_VERSION="${PROJECT_VERSION}")
  # These rules share code that gathers items which only some of them go on to use.
  target_compile_definitions(plugin_${name} PRIVATE SEAMARK_ALLOW_UNDECLARED_READS)
  target_link_libraries(plugin_${name} PRIVATE seamark_assess)
  target_include_directories(plugin_${name} PRIVATE .) # For common/.
  add_dependencies(plugins plugin_${name})
  install(TARGETS plugin_${name} LIBRARY DESTINATION lib/seamark/plugins)
endforeach()
install(DIRECTORY sdk/seamark DESTINATION include)
