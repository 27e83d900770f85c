#include "input/study/model/given_series.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <optional>
#include "input/study/keys/study_keys.hpp"
#include "input/study/model/age_arrays.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/yearly_values.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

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

/// Recruitment deviations may stop with the history.
int least_years(const om::SeriesDeclaration& series, const om::Model& model) {
  return model.length(series.span) - (series.series == om::Series::Perr_y ? model.proyears : 0);
}

int first_year_of(const om::SeriesDeclaration& series, const om::Model& model) {
  if (series.span == om::Span::projection) return model.current_year + 1;
  return model.calendar_year(series.span == om::Span::ages_and_years ? 1 - model.ages : 0);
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
  const bool is_past = std::cmp_equal(rows->front().size(), least_years(series, model));
  if ((rows->size() < nsim && rows->size() != 1) || (rows->front().size() < years && !is_past)) {
    findings.error(node.place, fmt::format("is {}, but needs {}", shape, needed));
    return om::GivenSeries(SeriesRows(1));
  }
  if (rows->size() > nsim || rows->front().size() > years) {
    findings.warn(node.place, fmt::format("is {}; the first {} are used", shape, needed));
  }
  for (std::vector<double>& row : *rows) row.resize(std::min(years, row.size()));
  return om::GivenSeries(std::move(*rows));
}

om::GivenSeries read_series_file(const GivenSource& source, const om::SeriesDeclaration& series,
                                 const mse::Study& study, Files& files, Findings& findings) {
  const om::Model& model = study.model;
  if (!is_dated(model) || model.ages == 0 || model.proyears == 0 || study.nsim == 0)
    return om::GivenSeries(SeriesRows(1));
  const YearsWanted wanted{series.bounds,
                           "",
                           1,
                           first_year_of(series, model),
                           model.length(series.span),
                           least_years(series, model)};
  SeriesRows rows;
  for (const auto& years : read_yearly_values(source, wanted, files, findings)) {
    std::vector<double>& row = rows.emplace_back();
    for (const std::vector<double>& year : years) row.push_back(year.front());
  }
  return om::GivenSeries(suits_nsim(rows.size(), source.node->place, study.nsim, findings)
                             ? std::move(rows)
                             : SeriesRows(1));
}

/// Reads a list or a file that models share only once for each span of years that they need.
om::GivenSeries read_series_once(const GivenSource& source, const om::SeriesDeclaration& series,
                                 const mse::Study& study, Files& files, SeriesRead& earlier,
                                 Findings& findings) {
  const Node& node = *source.node;
  const bool is_file = names_a_file(node);
  if (!node.shared && !is_file) return read_series_rows(node, series, study, findings);
  const auto [at, is_new] =
      earlier.try_emplace({node.shared.get(), node.text, source.dataset, series.series,
                           first_year_of(series, study.model), study.model.length(series.span)},
                          om::GivenSeries(SeriesRows(1)), Findings());
  auto& [given, found] = at->second;
  try {
    if (is_new)
      given = is_file ? read_series_file(source, series, study, files, found)
                      : read_series_rows(*node.shared, series, study, found);
  } catch (const InputError& fault) {
    found.add(fault);
  }
  findings.add_distinct(found);
  return given;
}

void read_series_of_fleets(const GivenSources::Parts& parts, const om::SeriesDeclaration& series,
                           mse::Study& study, Files& files, SeriesRead& earlier,
                           Findings& findings) {
  std::vector<om::Fleet>& fleets = study.model.fleets;
  std::vector<std::string> names(fleets.size());
  std::ranges::transform(fleets, names.begin(), &om::Fleet::name);
  require_known_parts(parts, names, "fleet");
  for (const auto& [name, part] : parts) {
    om::Parameters& own = std::ranges::find(fleets, name, &om::Fleet::name)->parameters;
    if (series.series == om::Series::Find && own[om::Key::catches].stated)
      throw InputError(part.place(),
                       "is a history of effort, but this fleet is driven by its catch");
    own[series.series] = read_series_once(part, series, study, files, earlier, findings);
  }
}

}  // namespace

void read_given_series(const Node& node, const om::SeriesDeclaration& series, GivenSources& sources,
                       mse::Study& study, SeriesRead& earlier, Findings& findings) {
  om::Model& model = study.model;
  const bool effort = series.series == om::Series::Find;
  om::GivenSeries given(SeriesRows(1));
  try {
    if (effort && effort_fleets(model).empty())
      throw InputError(node.place,
                       "is a history of effort, but every fleet is driven by its catch");
    const GivenSource source = node.is_scalar() && !names_a_file(node)
                                   ? GivenSource{&node}
                                   : sources.of(node, series.name);
    if (const auto parts = sources.parts(source, "by_fleet");
        !parts.empty() && is_of_fleet(series.series))
      return read_series_of_fleets(parts, series, study, sources.files(), earlier, findings);
    given = read_series_once(source, series, study, sources.files(), earlier, findings);
  } catch (const InputError& fault) {
    findings.add(fault);
  }
  for (int fleet = 0; fleet < copies_of(model, series.series); ++fleet) {
    if (effort && entry(model, om::Key::catches, fleet).stated) continue;
    entry(model, series.series, fleet) = given;
  }
}

}  // namespace seamark::input
