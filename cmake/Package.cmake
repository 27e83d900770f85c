# The Debian package, which `cpack` makes in the build folder.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME seamark)
set(CPACK_PACKAGE_CONTACT "The Seamark project")
set(CPACK_PACKAGE_DESCRIPTION
    "Seamark simulates a stock, its fishery and its data, and compares management
procedures on them. The package holds the program, its procedures, the kit for
writing more, example studies and the manual.")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# Results record each plugin's checksum, which stripping would change.
set(CPACK_STRIP_FILES OFF)

include(CPack)
