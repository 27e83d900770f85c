#include "input/study/model/cpars.hpp"

#include <fmt/format.h>

#include "input/overrides.hpp"
#include "input/study/keys/alternatives.hpp"
#include "input/study/keys/given_keys.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/study/sections.hpp"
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

using SeriesRows = std::vector<std::vector<double>>;

/// The rows of a series, all of one length, or nothing after the first bad row. R writes a row of
/// one value as a bare number.
std::optional<SeriesRows> read_rows(const Node& node, const om::Bounds& bounds, std::size_t years,
                                    const std::string& needed, Findings& findings) {
  if (!node.is_list() || node.children.empty() ||
      (years != 1 && !node.children.front().is_list())) {
    findings.error(
        node.place,
        fmt::format("expected a list of rows, {}, but found {}{}", needed, node.describe(),
                    node.children.size() > years ? "; R writes a matrix without its shape, so give "
                                                   "as.yaml its rows, as from asplit(x, 1)"
                                                 : ""));
    return std::nullopt;
  }
  SeriesRows rows;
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
  auto rows = read_rows(node, series.bounds, years, needed, findings);
  if (!rows || !sized) return om::GivenSeries(SeriesRows(1));
  const std::string shape = fmt::format("{} x {}", rows->size(), rows->front().size());
  if (rows->size() < nsim || rows->front().size() < years) {
    findings.error(node.place, fmt::format("is {}, but needs {}", shape, needed));
    return om::GivenSeries(SeriesRows(1));
  }
  if (rows->size() > nsim || rows->front().size() > years) {
    findings.warn(node.place, fmt::format("is {}; the first {} are used", shape, needed));
  }
  for (std::vector<double>& row : *rows) row.resize(years);
  return om::GivenSeries(std::move(*rows));
}

/// Reads a list that models share only once for each length that they need.
om::GivenSeries read_series_once(const Node& node, const om::SeriesDeclaration& series,
                                 const mse::Study& study, SeriesRead& earlier, Findings& findings) {
  if (!node.shared) return read_series_rows(node, series, study, findings);
  const auto [at, is_new] =
      earlier.try_emplace({node.shared.get(), series.series, study.model.length(series.span)});
  auto& [given, found] = at->second;
  if (is_new) given = read_series_rows(*node.shared, series, study, found);
  findings.add_distinct(found);
  return given;
}

void read_series(const Node& node, const om::SeriesDeclaration& series, mse::Study& study,
                 SeriesRead& earlier, Findings& findings) {
  om::Model& model = study.model;
  const bool effort = series.series == om::Series::Find;
  if (effort && effort_fleets(model).empty()) {
    findings.error(node.place, "is a history of effort, but every fleet is driven by its catch");
    return;
  }
  const om::GivenSeries given = read_series_once(node, series, study, earlier, findings);
  for (int fleet = 0; fleet < copies_of(model, series.series); ++fleet) {
    if (effort && entry(model, om::Key::catches, fleet).stated) continue;
    entry(model, series.series, fleet) = given;
  }
}

}  // namespace

void read_cpars(const Node& cpars, mse::Study& study, SeriesRead& earlier, Findings& findings) {
  if (!expect_map(cpars, findings)) return;
  reject_stray_keys(cpars, "cpars", findings);
  for (const om::Declaration& key : om::declarations()) {
    const Node* node = cpars.find(key.name);
    if (node != nullptr && can_be_given(key.kind)) read_column(*node, key.key, study, findings);
  }
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    if (const Node* node = cpars.find(series.name))
      read_series(*node, series, study, earlier, findings);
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
