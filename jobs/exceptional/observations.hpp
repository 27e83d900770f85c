// The real observations, from a table or given one by one.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "input/tables/choices.hpp"
#include "jobs/listener.hpp"
#include "mse/exceptional.hpp"
#include "results/store/layout.hpp"

namespace seamark::jobs {

/// A series that can be checked. So can each area's CPUE, as cpue_1 and so on.
struct Monitorable {
  const char* name;

  obs::Stream stream;
};

inline constexpr auto kMonitorable = std::to_array<Monitorable>({
    {"catch", obs::kCatch},
    {"index", obs::kIndex},
    {"spawning_index", obs::kSpawningIndex},
    {"vulnerable_index", obs::kVulnerableIndex},
    {"mean_length", obs::kMeanLength},
    {"mean_weight", obs::kMeanWeight},
});

struct GivenObservation {
  std::string series;
  std::optional<double> value;  ///< None if it was not a number.
  Place place;
};

struct ObservationSource {
  std::string file;
  input::TableChoices table;
  int year = 0;
  std::vector<GivenObservation> values;  ///< Those of `year`.
};

/// Into which a table's values are converted, if it states others. Either may be empty.
struct StudyUnits {
  std::string weight;
  std::string length;
};

/// The series that have a value in a projection year. Throws InputError if none has. `surveys` are
/// the names of the study's, which are checked as survey_NAME.
[[nodiscard]] std::vector<mse::MonitoredSeries> read_observations(
    const ObservationSource& source, const results::Layout& layout,
    const std::vector<std::string>& surveys, const StudyUnits& units, Listener& listener);

}  // namespace seamark::jobs
