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

namespace {

std::string& preferred_width() {
  static std::string name;
  return name;
}

/// Those that this processor can run, the widest last.
std::vector<const Kernels*> usable_kernels() {
  std::vector<const Kernels*> usable{&kernels_portable};
#ifdef __x86_64__
  if (__builtin_cpu_supports("sse4.2")) usable.push_back(&kernels_SSE4);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    usable.push_back(&kernels_AVX2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512cd")) {
      usable.push_back(&kernels_AVX512);
    }
  }
#endif
  return usable;
}

}  // namespace

void prefer_vector_width(const char* name) { preferred_width() = name; }

const Kernels& choose_kernels() {
  const std::vector<const Kernels*> usable = usable_kernels();
  const char* pinned = std::getenv("SEAMARK_VECTOR_WIDTH");
  const bool is_pinned = pinned != nullptr && *pinned != '\0';
  const std::string wanted = is_pinned ? pinned : preferred_width();
  std::string names;
  for (const Kernels* candidate : usable) {
    if (wanted == candidate->name) return *candidate;
    names += std::string(names.empty() ? "" : ", ") + candidate->name;
  }
  if (!is_pinned) return *usable.back();
  throw InputError({.key = "SEAMARK_VECTOR_WIDTH"},
                   "'" + wanted + "' is not one that this processor has: " + names);
}

}  // namespace seamark::om
