#include "mse/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace seamark::mse {
namespace {

bool takes_one_number(const seamark_procedure& declared, const std::string& name) {
  const std::span parameters(declared.parameters, declared.parameter_count);
  return std::any_of(parameters.begin(), parameters.end(), [&](const seamark_parameter& parameter) {
    return name == parameter.name && (parameter.flags & SEAMARK_PARAMETER_LIST) == 0;
  });
}

}  // namespace

std::string grid_label(const std::string& name, const std::string& parameter, double value) {
  return fmt::format("{}_{}{}", name, parameter, value);
}

std::vector<ProcedureEntry> expand_grid(const ProcedureEntry& entry,
                                        const seamark_procedure& declared, Problems& errors) {
  std::vector<ProcedureEntry> grid{entry};
  for (std::size_t i = 0; i < entry.arguments.size(); ++i) {
    const Argument& axis = entry.arguments[i];
    if (!axis.is_list || axis.values.empty() || !takes_one_number(declared, axis.name)) continue;
    if (grid.size() * axis.values.size() > kMostProcedures) {
      errors.push_back(
          {axis.place, fmt::format("makes a grid of more than {} procedures", kMostProcedures)});
      return {};
    }
    std::vector<ProcedureEntry> wider;
    for (const ProcedureEntry& point : grid) {
      for (const double value : axis.values) {
        ProcedureEntry& next = wider.emplace_back(point);
        next.name = grid_label(point.name, axis.name, value);
        next.arguments[i] = {axis.name, {value}, false, axis.place};
      }
    }
    grid = std::move(wider);
  }
  return grid;
}

}  // namespace seamark::mse
