# An active conda environment's compiler goes with that environment's libraries, not the system's.
if(NOT "$ENV{CONDA_PREFIX}" STREQUAL "")
  set(conda_prefix "$ENV{CONDA_PREFIX}")
  cmake_path(IS_PREFIX conda_prefix "${CMAKE_CXX_COMPILER}" compiler_is_from_conda)
  if(compiler_is_from_conda)
    list(APPEND CMAKE_PREFIX_PATH "${conda_prefix}")
  endif()
endif()

# Each version is the oldest that works. docs/platforms.md lists those that have been tried.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(pugixml 1.11 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
pkg_check_modules(nettle REQUIRED IMPORTED_TARGET nettle)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash>=0.8)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)

# Eigen 5 refuses a request for 3.4, and Eigen 3.4 a range that reaches 5.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Seamark needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
endif()

# The target has its namespace from version 0.8.
find_package(yaml-cpp 0.7 REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

# Only Boost's headers are used, and conda-forge ships them without a CMake package.
find_path(BOOST_INCLUDE_DIR boost/version.hpp REQUIRED)
add_library(Boost::headers INTERFACE IMPORTED)
target_include_directories(Boost::headers INTERFACE ${BOOST_INCLUDE_DIR})

include(${CMAKE_CURRENT_LIST_DIR}/Hdf5.cmake)
