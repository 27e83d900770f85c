// The control of a study with objectives: each simulation projected under an unlimited quota, which
// only the cap on F holds back. It is no procedure of the study, so it has datasets of its own.
#pragma once

#include <string>

#include "results/store/layout.hpp"

namespace seamark::results {

/// Stands for the control where a function takes the position of a procedure.
inline constexpr int kUnlimited = -1;

/// Where the control has its part of a field with an mp axis: /unlimited/projection_ssb for
/// /projection/ssb.
[[nodiscard]] std::string unlimited_path(const std::string& path);

/// Gives each field with an mp axis a twin for the control, except the estimates: it makes none.
void add_unlimited_fields(Layout& layout);
[[nodiscard]] bool has_unlimited(const Layout& layout);

/// Where a procedure's values of a field are, or the control's.
struct Whereabouts {
  std::string path;
  int procedure = 0;  ///< 0 for a field that has no mp axis.
};
[[nodiscard]] Whereabouts whereabouts(const Layout& layout, const std::string& path, int procedure);

}  // namespace seamark::results
