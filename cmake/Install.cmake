# Installs the program and the CMake package; mp_plugins/ installs the plugins and the headers.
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
