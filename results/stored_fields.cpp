#include "results/stored_fields.hpp"

#include <algorithm>

namespace seamark::results {

bool is_always_stored(const Field& field) {
  return field.path.starts_with("/metrics/") || field.path.starts_with("/reference/") ||
         field.path.starts_with("/events/") || field.path == kHistoryEventsPath;
}

Layout only_fields(Layout layout, const std::vector<std::string>& paths) {
  std::erase_if(layout.fields, [&](const Field& field) {
    return !is_always_stored(field) && std::count(paths.begin(), paths.end(), field.path) == 0;
  });
  return layout;
}

}  // namespace seamark::results
