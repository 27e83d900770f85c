// The real observations, from a table or from options.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "input/tables/choices.hpp"
#include "mse/exceptional.hpp"
#include "results/store/layout.hpp"

namespace seamark::cli {

struct ObservationSource {
  std::string file;
  input::TableChoices table;
  int year = 0;
  std::map<std::string, std::optional<double>> values;  ///< By series.
  std::vector<std::string> cpue;                        ///< Each is AREA=VALUE.
};

/// Into which a table's values are converted, if it states others. Either may be empty.
struct StudyUnits {
  std::string weight;
  std::string length;
};

/// Adds OBSERVED, --year and an option for each series to a command.
void add_observation_options(Command& command, ObservationSource& source);

/// The series that have a value in a projection year. Throws InputError if none has.
[[nodiscard]] std::vector<mse::MonitoredSeries> read_observations(const ObservationSource& source,
                                                                  const results::Layout& layout,
                                                                  const StudyUnits& units);

}  // namespace seamark::cli
