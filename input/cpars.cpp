#include <fmt/core.h>

#include "input/alternatives.hpp"
#include "input/given_keys.hpp"
#include "input/lookup.hpp"
#include "input/overrides.hpp"
#include "input/parameter_forms.hpp"
#include "input/sections.hpp"
#include "input/study_keys.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// A value for each simulation, or none after an error.
std::vector<double> read_column_values(const Node& node, om::Key key, const mse::Study& study,
                                       Findings& findings) {
  const auto nsim = static_cast<std::size_t>(study.nsim);
  const auto column = read_numbers(node, bounds_in(study.model, key), findings);
  if (!column || nsim == 0) return {};
  if (column->size() < nsim) {
    findings.error(node.place, fmt::format("has {} values, but needs {}: one for each simulation",
                                           column->size(), nsim));
    return {};
  }
  if (column->size() > nsim) {
    findings.warn(node.place,
                  fmt::format("has {} values; the leading {} are used", column->size(), nsim));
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

void read_column(const Node& node, om::Key key, mse::Study& study, Findings& findings) {
  const std::vector<double> column = read_column_values(node, key, study, findings);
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

/// The rows of a series, all of one length, or nothing after the first bad row.
std::optional<om::GivenSeries> read_rows(const Node& node, const om::Bounds& bounds,
                                         const std::string& needed, Findings& findings) {
  if (!node.is_list() || node.children.empty() || !node.children.front().is_list()) {
    findings.error(node.place, fmt::format("expected a list of rows, {}, but found {}", needed,
                                           node.describe()));
    return std::nullopt;
  }
  om::GivenSeries rows;
  for (const Node& child : node.children) {
    const auto row = read_numbers(child, bounds, findings);
    if (!row) return std::nullopt;
    if (!rows.empty() && row->size() != rows.front().size()) {
      findings.error(child.place, fmt::format("has {} values, but the first row has {}; the "
                                              "series needs {}",
                                              row->size(), rows.front().size(), needed));
      return std::nullopt;
    }
    rows.push_back(*row);
  }
  return rows;
}

/// A faulty series has one empty row, which marks it as stated.
om::GivenSeries read_series_rows(const Node& node, const om::SeriesDeclaration& series,
                                 const mse::Study& study, Findings& findings) {
  const om::Model& model = study.model;
  const bool sized = study.nsim > 0 && model.ages > 0 && model.nyears > 0 && model.proyears > 0;
  const auto nsim = static_cast<std::size_t>(study.nsim);
  const auto years = static_cast<std::size_t>(model.length(series.span));
  const std::string needed =
      fmt::format("{}(nsim rows of {})", sized ? fmt::format("{} x {} ", nsim, years) : "",
                  span_name(series.span));
  const auto rows = read_rows(node, series.bounds, needed, findings);
  if (!rows || !sized) return om::GivenSeries(1);
  const std::string shape = fmt::format("{} x {}", rows->size(), rows->front().size());
  if (rows->size() < nsim || rows->front().size() < years) {
    findings.error(node.place, fmt::format("is {}, but needs {}", shape, needed));
    return om::GivenSeries(1);
  }
  if (rows->size() > nsim || rows->front().size() > years) {
    findings.warn(node.place, fmt::format("is {}; the leading {} are used", shape, needed));
  }
  om::GivenSeries given = *rows;
  for (std::vector<double>& row : given) row.resize(years);
  return given;
}

void read_series(const Node& node, const om::SeriesDeclaration& series, mse::Study& study,
                 Findings& findings) {
  om::Model& model = study.model;
  const bool effort = series.series == om::Series::Find;
  if (effort && effort_fleets(model).empty()) {
    findings.error(node.place, "is a history of effort, but every fleet is driven by its catch");
    return;
  }
  const om::GivenSeries given = read_series_rows(node, series, study, findings);
  for (int fleet = 0; fleet < copies_of(model, series.series); ++fleet) {
    if (effort && entry(model, om::Key::catches, fleet).stated) continue;
    entry(model, series.series, fleet) = given;
  }
}

}  // namespace

void read_cpars(const Node& cpars, mse::Study& study, Findings& findings) {
  if (!expect_map(cpars, findings)) return;
  reject_stray_keys(cpars, "cpars", findings);
  for (const om::Declaration& key : om::declarations()) {
    const Node* node = cpars.find(key.name);
    if (node != nullptr && can_be_given(key.kind)) read_column(*node, key.key, study, findings);
  }
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    if (const Node* node = cpars.find(series.name)) read_series(*node, series, study, findings);
  }
}

void drop_unused_simulations(mse::Study& study) {
  const auto cut = [&](auto& given) {
    given.resize(std::min(given.size(), static_cast<std::size_t>(study.nsim)));
  };
  for (int fleet = 0; fleet < study.model.fleet_count(); ++fleet) {
    for (const auto& key : om::declarations()) cut(entry(study.model, key.key, fleet).given);
    for (const auto& each : om::series_declarations()) cut(entry(study.model, each.series, fleet));
  }
}

}  // namespace seamark::input
