#include "input/study/model/cpars.hpp"

#include <fmt/format.h>

#include "input/overrides.hpp"
#include "input/study/keys/alternatives.hpp"
#include "input/study/keys/given_keys.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/model/given_series.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/study/model/yearly_values.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

std::optional<std::vector<double>> numbers_of_column(const Node& node, om::Key key,
                                                     const om::Model& model, GivenSources& sources,
                                                     Findings& findings) {
  if (!names_a_file(node)) return read_numbers(node, bounds_in(model, key), findings);
  try {
    const GivenSource source = sources.of(node, om::declaration(key).name);
    if (source.file == nullptr)
      throw InputError(node.place, "expected a list, or the name of an HDF5 file");
    const NumberArray array = source.file->read(source.dataset);
    if (array.shape.size() != 1)
      throw InputError(source.place(), "must have one axis, of simulations");
    require_within(array, bounds_in(model, key), source.place());
    return array.values;
  } catch (const InputError& fault) {
    findings.add(fault);
    return std::nullopt;
  }
}

/// A value for each simulation, or none after an error.
std::vector<double> read_column_values(const Node& node, om::Key key, const mse::Study& study,
                                       GivenSources& sources, Findings& findings) {
  const auto nsim = static_cast<std::size_t>(study.nsim);
  const auto column = numbers_of_column(node, key, study.model, sources, findings);
  if (!column || nsim == 0) return {};
  if (column->size() < nsim) {
    findings.error(node.place, fmt::format("has {} values, but needs {}: one for each simulation",
                                           column->size(), nsim));
    return {};
  }
  if (column->size() > nsim) {
    findings.warn(node.place,
                  fmt::format("has {} values; the first {} are used", column->size(), nsim));
  }
  return *column;
}

/// The entries that a column goes to: those of the fleets that have no alternative to its key. If
/// all have one, it goes to all, and the clash is reported later.
std::vector<om::Parameter*> takers_of(om::Key key, om::Model& model) {
  std::vector<om::Parameter*> all;
  std::vector<om::Parameter*> free;
  for (int fleet = 0; fleet < copies_of(model, key); ++fleet) {
    all.push_back(&entry(model, key, fleet));
    if (!has_stated_rival(holder(model, key, fleet), key)) free.push_back(all.back());
  }
  return free.empty() ? all : free;
}

void read_column(const Node& node, om::Key key, mse::Study& study, GivenSources& sources,
                 Findings& findings) {
  const std::vector<double> column = read_column_values(node, key, study, sources, findings);
  Findings replaced;
  for (om::Parameter* parameter : takers_of(key, study.model)) {
    if (parameter->stated && (parameter->place.file == kOverrideFlag || parameter->own_to_fleet ||
                              parameter->by_group.size() > 1)) {
      replaced.warn(parameter->place, replaced_by(key));
    }
    parameter->stated = true;
    parameter->place = node.place;
    parameter->given = column;
  }
  findings.add_distinct(replaced);
}

}  // namespace

void read_cpars(const Node& cpars, GivenSources& sources, mse::Study& study, SeriesRead& earlier,
                Findings& findings) {
  if (!expect_map(cpars, findings)) return;
  reject_stray_keys(cpars, "cpars", findings);
  for (const om::Declaration& key : om::declarations()) {
    const Node* node = cpars.find(key.name);
    if (node != nullptr && can_be_given(key.kind))
      read_column(*node, key.key, study, sources, findings);
  }
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    if (const Node* node = cpars.find(series.name))
      read_given_series(*node, series, sources, study, earlier, findings);
  }
}

void drop_unused_simulations(mse::Study& study) {
  const auto nsim = static_cast<std::size_t>(study.nsim);
  for (int fleet = 0; fleet < study.model.fleet_count(); ++fleet) {
    for (const auto& key : om::declarations()) {
      std::vector<double>& given = entry(study.model, key.key, fleet).given;
      given.resize(std::min(given.size(), nsim));
    }
    for (const auto& each : om::series_declarations()) {
      entry(study.model, each.series, fleet).keep_first(nsim);
    }
  }
}

}  // namespace seamark::input
