# Installs all but the plugins and the headers, which mp_plugins/ installs.
# No installed file holds the prefix, so an installation can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS seamark RUNTIME DESTINATION bin)

# Writes SeamarkConfig.cmake into `folder`. `headers` is absolute, or relative to the package.
function(seamark_package folder headers)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/SeamarkConfig.cmake.in ${folder}/SeamarkConfig.cmake @ONLY)
  write_basic_package_version_file(${folder}/SeamarkConfigVersion.cmake
                                   COMPATIBILITY SameMajorVersion)
endfunction()

# The build folder is a package too.
seamark_package(${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/mp_plugins/sdk)
seamark_package(${PROJECT_BINARY_DIR}/to_install ../../../include)
install(DIRECTORY ${PROJECT_BINARY_DIR}/to_install/ DESTINATION lib/cmake/Seamark)

# The examples. `seamark init` finds them here, or through the link in the build folder.
install(DIRECTORY configs/ DESTINATION share/seamark/examples)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/configs ${PROJECT_BINARY_DIR}/examples SYMBOLIC)

# The manual. Its pages link to the examples as configs/.
set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
file(CREATE_LINK ../../seamark/examples ${generated}/configs SYMBOLIC)
install(DIRECTORY docs DESTINATION share/doc/seamark)
install(FILES README.md LICENSE ${generated}/configs DESTINATION share/doc/seamark)
install(FILES LICENSE DESTINATION share/doc/seamark RENAME copyright)

# Installs what `seamark <arguments>` prints, so the file always matches the program beside it.
function(seamark_install_output name folder arguments)
  install(CODE "
    file(REMOVE \"${generated}/${name}\")
    execute_process(COMMAND \"$<TARGET_FILE:seamark>\" ${arguments}
                    OUTPUT_FILE \"${generated}/${name}\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${generated}/${name} DESTINATION ${folder})
endfunction()

seamark_install_output(seamark.1 share/man/man1 manual)
seamark_install_output(seamark share/bash-completion/completions "completion bash")
seamark_install_output(_seamark share/zsh/vendor-completions "completion zsh")
seamark_install_output(seamark.schema.json share/seamark schema)

include(${CMAKE_CURRENT_LIST_DIR}/Package.cmake)
