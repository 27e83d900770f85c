#include "cli/options/export_selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "cli/options/procedures.hpp"
#include "core/errors.hpp"
#include "core/names.hpp"
#include "results/scoring/metrics.hpp"

namespace seamark::cli {
namespace {

using jobs::WholeRange;

void select_once(std::vector<int>& chosen, int index) {
  if (std::find(chosen.begin(), chosen.end(), index) == chosen.end()) chosen.push_back(index);
}

/// By path, by projected series, by group, or by the last part of one path, in that order.
std::vector<int> fields_for_export(const results::Layout& layout, std::string name) {
  if (name.starts_with('/')) name.erase(0, 1);
  for (const std::string& path : {"/" + name, "/projection/" + name}) {
    if (layout.find(path) >= 0) return {layout.find(path)};
  }
  // A bare name of a yearly series always means the projected one.
  if (layout.find("/history/" + name) >= 0) {
    throw InputError(
        {"--series"},
        fmt::format(
            "the study's `store` left out projection/{0}; the results hold only history/{0}",
            name));
  }
  const std::string group = "/" + name + (name.ends_with('/') ? "" : "/");
  std::vector<int> in_group;
  std::vector<std::string> namesakes;
  std::vector<std::string> known;
  for (const results::Field& field : layout.fields) {
    if (field.path.starts_with(group) || field.path.starts_with("/projection" + group))
      in_group.push_back(layout.find(field.path));
    if (field.path.ends_with("/" + name) || field.path == results::Metric{name}.path()) {
      namesakes.push_back(field.path);
    }
    known.push_back(
        field.path.substr(name.find('/') == std::string::npos ? field.path.rfind('/') + 1 : 1));
  }
  if (!in_group.empty()) return in_group;
  if (namesakes.size() == 1) return {layout.find(namesakes.front())};
  if (!namesakes.empty()) {
    throw InputError({"--series"},
                     fmt::format("'{}' could be {}", name, fmt::join(namesakes, " or ")));
  }
  const std::string hint = did_you_mean(name, known);
  throw InputError({"--series"},
                   fmt::format("the results hold no '{}'{}{} --list shows what the study stored",
                               name, hint, hint.empty() ? ";" : ""));
}

std::vector<int> procedures_for_export(const std::vector<std::string>& known,
                                       const std::vector<std::string>& values) {
  std::vector<int> chosen(values.empty() ? known.size() : 0);
  std::iota(chosen.begin(), chosen.end(), 0);
  for (const std::string& name : listed_names(values, known)) {
    const auto found = std::find(known.begin(), known.end(), name);
    if (found == known.end()) {
      throw InputError({"--mp"},
                       "the results hold no procedure '" + name + "'" + did_you_mean(name, known));
    }
    select_once(chosen, static_cast<int>(found - known.begin()));
  }
  return chosen;
}

/// "7", "1-10" or "1:10"; all that is stored if the text is empty.
WholeRange range_for_export(const char* flag, const std::string& text, WholeRange stored) {
  if (text.empty()) return stored;
  WholeRange range;
  const char* end = text.data() + text.size();
  std::from_chars_result read = std::from_chars(text.data(), end, range.first);
  range.last = range.first;
  if (read.ec == std::errc() && read.ptr != end && (*read.ptr == '-' || *read.ptr == ':')) {
    read = std::from_chars(read.ptr + 1, end, range.last);
  }
  if (read.ec != std::errc() || read.ptr != end || range.first > range.last ||
      !stored.holds(range.first) || !stored.holds(range.last)) {
    throw InputError({flag}, fmt::format("must be a number or FIRST-LAST within {}-{}, not '{}'",
                                         stored.first, stored.last, text));
  }
  return range;
}

WholeRange years_for_export(const results::Layout& layout, const std::vector<int>& fields,
                            const std::string& text) {
  if (text.empty()) return {};
  std::vector<int> years;
  for (const int field : fields) {
    for (const results::Axis axis : layout.fields[field].axes) {
      const bool past = axis == results::Axis::history_year;
      if (!past && axis != results::Axis::projection_year) continue;
      const std::vector<int>& its = past ? layout.history_years : layout.projection_years;
      years.insert(years.end(), its.begin(), its.end());
    }
  }
  if (years.empty()) throw InputError({"--years"}, "none of these series has years");
  const auto [first, last] = std::minmax_element(years.begin(), years.end());
  return range_for_export("--years", text, {*first, *last});
}

}  // namespace

ExportSelection select_for_export(const results::Layout& layout, const ExportRequest& request) {
  ExportSelection selection;
  for (const std::string& name : listed_names(request.series, {})) {
    for (const int field : fields_for_export(layout, name)) select_once(selection.fields, field);
  }
  if (request.series.empty()) {
    for (const std::string name : {"ssb", "biomass", "recruits", "removals", "landings", "F",
                                   "effort", "tac", "ssb_ssbmsy", "f_fmsy"}) {
      const int field = layout.find("/projection/" + name);
      if (field >= 0) {
        selection.fields.push_back(field);
      } else {
        selection.not_stored.push_back(name);
      }
    }
  }
  selection.procedures = procedures_for_export(layout.procedures, request.procedures);
  selection.sims = range_for_export("--sim", request.sims, {1, layout.nsim});
  selection.years = years_for_export(layout, selection.fields, request.years);
  return selection;
}

}  // namespace seamark::cli
