#include "results/store/unlimited.hpp"

#include <algorithm>

#include "results/store/estimates.hpp"

namespace seamark::results {

std::string unlimited_path(const std::string& path) {
  std::string name = path.substr(1);
  std::replace(name.begin(), name.end(), '/', '_');
  return "/unlimited/" + name;
}

void add_unlimited_fields(Layout& layout) {
  const std::size_t count = layout.fields.size();
  for (std::size_t i = 0; i < count; ++i) {
    Field twin = layout.fields[i];
    if (!twin.per_procedure || is_estimate(twin)) continue;
    twin.path = unlimited_path(twin.path);
    twin.per_procedure = false;
    twin.meaning += ", under an unlimited quota";
    // It has no plugin to crash.
    if (twin.missing.ends_with(kNanIfCrashed)) {
      const std::size_t alternative = twin.missing.find(". Or: ");
      twin.missing.resize(alternative == std::string::npos ? 0 : alternative);
    }
    layout.fields.push_back(std::move(twin));
  }
}

bool has_unlimited(const Layout& layout) { return layout.find(unlimited_path(kCrashedPath)) >= 0; }

Whereabouts whereabouts(const Layout& layout, const std::string& path, int procedure) {
  const int field = layout.find(path);
  if (field < 0 || !layout.fields[field].per_procedure) return {path, 0};
  if (procedure == kUnlimited) return {unlimited_path(path), 0};
  return {path, procedure};
}

}  // namespace seamark::results
