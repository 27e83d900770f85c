// Sets new observations against those simulated for the adopted procedure.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "jobs/exceptional/findings.hpp"
#include "jobs/exceptional/observations.hpp"
#include "jobs/listener.hpp"

namespace seamark::jobs {

struct MonitoringRequest {
  std::string results;
  ObservationSource observations;
  std::string procedure;
  std::string model;
  std::optional<double> interval;
  std::vector<std::string> plugins;
  std::string output;  ///< Where a page will go, which must not be a plugin. It may be empty.
  int threads = 1;
};

[[nodiscard]] MonitoringFindings check_observations(const MonitoringRequest& request,
                                                    Listener& listener);

}  // namespace seamark::jobs
