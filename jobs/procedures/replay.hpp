// Makes one call of a run again, in the foreground.
#pragma once

#include <string>
#include <vector>

#include "core/table.hpp"
#include "jobs/listener.hpp"
#include "jobs/run/output_kind.hpp"

namespace seamark::jobs {

struct ReplayRequest {
  std::string results;
  std::string procedure;
  int sim = 0;  ///< From 1; 0 if not given, as is the year.
  int year = 0;
  std::string save;  ///< Where the call's data will go, or empty.
  std::vector<std::string> plugins;
  bool notes = false;  ///< Whether to add the procedure's working values.
};

/// Gives the advice, with the columns mp, quantity and value. The data go to `save` first, since
/// the call may crash.
[[nodiscard]] Table replay(const ReplayRequest& request, const TextSink& save, Listener& listener);

}  // namespace seamark::jobs
