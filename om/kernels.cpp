#include "om/kernels.hpp"

#include <cstdlib>
#include <string>
#include <vector>

#include "core/errors.hpp"

namespace seamark::om {

extern const Kernels kernels_portable;
#ifdef __x86_64__
extern const Kernels kernels_SSE4;
extern const Kernels kernels_AVX2;
extern const Kernels kernels_AVX512;
#endif

const Kernels& choose_kernels() {
  std::vector<const Kernels*> usable{&kernels_portable};
#ifdef __x86_64__
  if (__builtin_cpu_supports("sse4.2")) usable.push_back(&kernels_SSE4);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    usable.push_back(&kernels_AVX2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
      usable.push_back(&kernels_AVX512);
    }
  }
#endif
  const char* wanted = std::getenv("SEAMARK_VECTOR_WIDTH");
  if (wanted == nullptr || *wanted == '\0') return *usable.back();
  std::string names;
  for (const Kernels* candidate : usable) {
    if (std::string(wanted) == candidate->name) return *candidate;
    names += std::string(names.empty() ? "" : ", ") + candidate->name;
  }
  throw InputError({.key = "SEAMARK_VECTOR_WIDTH"},
                   "'" + std::string(wanted) + "' is not one that this processor has: " + names);
}

}  // namespace seamark::om
