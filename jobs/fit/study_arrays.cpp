// The simulations' values, stacked into the arrays of `cpars`.
#include <fmt/format.h>

#include <algorithm>

#include "jobs/fit/study_keys.hpp"

namespace seamark::jobs {
namespace {

using Simulations = std::vector<SimulationValues>;

/// One path's values in every simulation, or in only the first if they are all the same.
template <class Value>
std::vector<const Value*> distinct_values(const Simulations& simulations,
                                          std::map<std::string, Value> SimulationValues::*member,
                                          const std::string& path) {
  std::vector<const Value*> values;
  for (const SimulationValues& each : simulations) values.push_back(&(each.*member).at(path));
  if (std::ranges::all_of(values, [&](const Value* each) { return *each == *values.front(); }))
    values.resize(1);
  return values;
}

NumberArray stacked_schedule(const std::vector<const importer::YearRows*>& by_simulation,
                             std::size_t years) {
  const std::size_t columns = by_simulation.front()->front().size();
  NumberArray array{{by_simulation.size(), columns, years}, {}};
  for (const importer::YearRows* rows : by_simulation) {
    for (std::size_t column = 0; column < columns; ++column) {
      for (std::size_t y = 0; y < years; ++y)
        array.values.push_back((*rows)[std::min(y, rows->size() - 1)][column]);
    }
  }
  return array;
}

}  // namespace

void put_simulations(const Simulations& simulations, importer::Assessment& made) {
  const SimulationValues& first = simulations.front();
  for (const auto& [key, value] : first.numbers) {
    const auto values = distinct_values(simulations, &SimulationValues::numbers, key);
    if (values.size() == 1) {
      made.set("stock." + key, value);
      continue;
    }
    made.arrays[key].shape = {values.size()};
    for (const double* each : values) made.arrays[key].values.push_back(*each);
  }
  for (const auto& [path, series] : first.series) {
    const auto rows = distinct_values(simulations, &SimulationValues::series, path);
    NumberArray& array = made.arrays[path] = {{rows.size(), series.size()}, {}};
    for (const age_model::Values* row : rows)
      array.values.insert(array.values.end(), row->begin(), row->end());
  }
  for (const auto& [path, rows] : first.schedules) {
    NumberArray& array = made.arrays[path] =
        stacked_schedule(distinct_values(simulations, &SimulationValues::schedules, path),
                         path.starts_with("N_age") ? 1 : made.nyears + made.proyears);
    array.first_year = made.first_year;
  }
  // A fit and the operating model have the same equations, and differ only in their solvers.
  constexpr double kTolerance = 1e-5;
  using enum importer::Reported::Quantity;
  for (int sim = 0; sim < std::ssize(simulations); ++sim) {
    made.reported.push_back({ssb, simulations[sim].ssb, kTolerance, "", sim});
    made.reported.push_back({removals, simulations[sim].catches, kTolerance, "", sim});
  }
}

}  // namespace seamark::jobs
