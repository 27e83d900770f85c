#include "results/store/stored_fields.hpp"

#include <algorithm>
#include <set>

#include "results/store/unlimited.hpp"

namespace seamark::results {

bool is_always_stored(const Field& field) {
  return field.path.starts_with("/metrics/") || field.path.starts_with("/reference/") ||
         field.path.starts_with("/events/") || field.path == kHistoryEventsPath;
}

Layout only_fields(Layout layout, const std::vector<std::string>& paths) {
  std::set<std::string> kept;
  for (const Field& field : layout.fields) {
    if (!is_always_stored(field) && std::count(paths.begin(), paths.end(), field.path) == 0)
      continue;
    kept.insert({field.path, unlimited_path(field.path)});
  }
  std::erase_if(layout.fields, [&](const Field& field) { return !kept.contains(field.path); });
  return layout;
}

}  // namespace seamark::results
