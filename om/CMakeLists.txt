seamark_room(om USES seamark_core PRIVATE Eigen3::Eigen Boost::headers)
# Most loops here run over a few areas or fleets, where vectors and calls to memcpy cost more than
# they save. Those worth vectorising say so.
target_compile_options(seamark_om PRIVATE -fopenmp-simd
  $<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>)

# The same kernels for each instruction set; kernels.cpp picks one at run time.
function(seamark_kernels name)
  add_library(kernels_${name} OBJECT simd/kernels.cpp)
  target_include_directories(kernels_${name} PRIVATE ${PROJECT_BINARY_DIR}/rooms/om)
  target_include_directories(kernels_${name} SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
  target_compile_definitions(kernels_${name} PRIVATE
    SEAMARK_KERNELS=kernels_${name} SEAMARK_KERNELS_NAME="${name}"
    HWY_COMPILE_ONLY_STATIC HWY_DISABLE_PCLMUL_AES HWY_IS_DEBUG_BUILD=0)
  target_compile_options(kernels_${name} PRIVATE ${ARGN})
  target_sources(seamark_om PRIVATE $<TARGET_OBJECTS:kernels_${name}>)
endfunction()

seamark_kernels(portable)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  seamark_kernels(SSE4 -msse4.2)
  seamark_kernels(AVX2 -mavx2 -mfma -mbmi -mbmi2 -mf16c)
endif()
