#include "mse/host/grid.hpp"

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

bool is_axis(const Argument& argument, const seamark_procedure& declared) {
  return argument.is_list && !argument.values.empty() && takes_one_number(declared, argument.name);
}

}  // namespace

std::string grid_label(const std::string& name, const std::string& parameter, double value) {
  return fmt::format("{}_{}{}", name, parameter, value);
}

std::string too_many_procedures(double in_entry, double in_study) {
  if (in_entry > kMostProcedures) {
    return fmt::format("makes a grid of more than {} procedures", kMostProcedures);
  }
  if (in_study <= kMostProceduresInStudy) return "";
  return fmt::format("makes a grid that takes the study to more than {} procedures",
                     kMostProceduresInStudy);
}

double grid_size(const ProcedureEntry& entry, const seamark_procedure& declared) {
  double size = 1.0;
  for (const Argument& argument : entry.arguments) {
    if (is_axis(argument, declared)) size *= static_cast<double>(argument.values.size());
  }
  return size;
}

std::vector<ProcedureEntry> expand_grid(const ProcedureEntry& entry,
                                        const seamark_procedure& declared) {
  std::vector<ProcedureEntry> grid{entry};
  for (Argument& argument : grid.front().arguments) {  // No point needs a copy of the whole list.
    if (is_axis(argument, declared)) argument.values = {};
  }
  for (std::size_t i = 0; i < entry.arguments.size(); ++i) {
    const Argument& axis = entry.arguments[i];
    if (!is_axis(axis, declared)) continue;
    std::vector<ProcedureEntry> wider;
    for (const ProcedureEntry& point : grid) {
      for (const double value : axis.values) {
        ProcedureEntry& next = wider.emplace_back(point);
        next.name = grid_label(point.name, axis.name, value);
        next.arguments[i] = {axis.name, {value}, false, axis.place, axis.is_flag};
      }
    }
    grid = std::move(wider);
  }
  return grid;
}

}  // namespace seamark::mse
