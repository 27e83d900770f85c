seamark_room(om USES seamark_core PRIVATE Eigen3::Eigen Boost::headers)
# Most loops of the yearly step, here and in the folders that use this one, run over a few areas or
# fleets, where vectors and calls to memcpy cost more than they save. Those worth vectorising say
# so. Loops of a known length are unrolled.
add_library(seamark_step_options INTERFACE)
target_compile_options(seamark_step_options INTERFACE -fopenmp-simd
  $<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns -fno-tree-slp-vectorize -fpeel-loops>)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  # The string instructions that would clear a struct take longer to start than plain stores take.
  target_compile_options(seamark_step_options INTERFACE
    $<$<CXX_COMPILER_ID:GNU>:-mmemset-strategy=unrolled_loop:512:noalign$<COMMA>libcall:-1:noalign>)
endif()
target_link_libraries(seamark_om PRIVATE seamark_step_options)

# The same kernels for each instruction set; kernels.cpp picks one at run time.
function(seamark_kernels name)
  add_library(kernels_${name} OBJECT simd/kernels.cpp)
  target_include_directories(kernels_${name} PRIVATE ${PROJECT_BINARY_DIR}/rooms/om)
  target_include_directories(kernels_${name} SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
  target_compile_definitions(kernels_${name} PRIVATE
    SEAMARK_KERNELS=kernels_${name} SEAMARK_KERNELS_NAME="${name}"
    HWY_COMPILE_ONLY_STATIC HWY_DISABLE_PCLMUL_AES HWY_IS_DEBUG_BUILD=0)
  target_compile_options(kernels_${name} PRIVATE -fopenmp-simd ${ARGN})
  target_sources(seamark_om PRIVATE $<TARGET_OBJECTS:kernels_${name}>)
endfunction()

seamark_kernels(portable)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  seamark_kernels(SSE4 -msse4.2)
  set(avx2 -mavx2 -mfma -mbmi -mbmi2 -mf16c)
  seamark_kernels(AVX2 ${avx2})
  seamark_kernels(AVX512 ${avx2} -mavx512f -mavx512cd -mavx512vl -mavx512dq -mavx512bw)
endif()
