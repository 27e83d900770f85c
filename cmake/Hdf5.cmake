# The target seamark_hdf5: HDF5's C and C++ libraries.
#
# The shared library loads curl and thirty others, which takes a large share of a short run. So the
# static one is used where it links without them, as on Debian 12.
include(CheckCXXSourceCompiles)

find_path(HDF5_INCLUDE_DIR H5Cpp.h PATH_SUFFIXES hdf5/serial REQUIRED)

# Sets `result` to the static libraries, or to nothing if one is absent or they do not link.
function(seamark_static_hdf5 result)
  set(${result} "" PARENT_SCOPE)
  set(parts "")
  foreach(name hdf5_serial_cpp hdf5_serial sz aec z)
    find_library(HDF5_PART_${name} lib${name}.a)
    if(NOT HDF5_PART_${name})
      return()
    endif()
    list(APPEND parts ${HDF5_PART_${name}})
  endforeach()
  list(APPEND parts Threads::Threads ${CMAKE_DL_LIBS})
  set(CMAKE_REQUIRED_INCLUDES ${HDF5_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LIBRARIES ${parts})
  check_cxx_source_compiles([[
    #include <H5Cpp.h>
    int main() { H5::H5File("a.h5", H5F_ACC_RDONLY).openDataSet("a"); }
  ]] HDF5_LINKS_STATICALLY)
  if(HDF5_LINKS_STATICALLY)
    set(${result} ${parts} PARENT_SCOPE)
  endif()
endfunction()

# Debian and Ubuntu put "serial" in the names. The headers decide which names to look for, so that
# a conda environment's headers are never paired with the system's libraries.
set(hdf5_name hdf5)
set(hdf5_libraries "")
if(HDF5_INCLUDE_DIR MATCHES "/hdf5/serial$")
  set(hdf5_name hdf5_serial)
  seamark_static_hdf5(hdf5_libraries)
endif()
if(NOT hdf5_libraries)
  find_library(HDF5_CXX_LIBRARY ${hdf5_name}_cpp HINTS ${HDF5_INCLUDE_DIR}/../lib REQUIRED)
  find_library(HDF5_C_LIBRARY ${hdf5_name} HINTS ${HDF5_INCLUDE_DIR}/../lib REQUIRED)
  set(hdf5_libraries ${HDF5_CXX_LIBRARY} ${HDF5_C_LIBRARY})
endif()

add_library(seamark_hdf5 INTERFACE)
target_include_directories(seamark_hdf5 SYSTEM INTERFACE ${HDF5_INCLUDE_DIR})
target_link_libraries(seamark_hdf5 INTERFACE ${hdf5_libraries})
