#include "input/study/keys/study_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "core/names.hpp"
#include "om/model/given_arrays.hpp"

namespace seamark::input {
namespace {

// Each entry: name, meaning; form, default, bounds, required.
// clang-format off
constexpr auto kStudyKeys = std::to_array<StudyKey>({
    {"name", "The study's title. If omitted, it is the file's name.", "text"},
    {"description", "What the study is for, and its sources.", "text"},
    {"base", "Study files to [build on](reference-sets.md#base-files). Later files override "
     "earlier ones, and this file overrides them all.",
     "a path from this file's folder, or a list of them"},
    {"weight_unit", "The unit of weights and catches. It is a label, except that a catch table in another unit is converted to it.", "text"},
    {"length_unit", "The unit of lengths, also a label.", "text"},
    {"nsim", "The number of simulations of each model.", "", "", {1, 1e8}, true},
    {"proyears", "The number of years to project.", "", "50", {1, 2000}},
    {"interval", "The management interval: the number of years between updates of the advice.",
     "", "1", {1, 2000}},
    {"data", "The fishery's [real data](real-past.md), which procedures see in place of a simulated "
     "history.", "the path of a data file, from this file's folder"},
    {"interim", "[Landings that are already known or decided](management.md#interim-catches), for "
     "the years before the first advice.", "`{year: landings, ...}`"},
    {"pstar", "The quantile of a procedure's replicates that becomes its advice.", "", "0.5", {0, 1}},
    {"maxF", "The cap on fishing mortality at any age in any area, per year.",
     "", "3", {0, 100, true}},
    {"max_harvest", "The largest share of any age in any area that pulse fishing can take.",
     "", "0.95", {0, 1, true, true}},
    {"reps", "The number of stochastic replicates of the advice in each call of a procedure.",
     "", "1", {1, 1e6}},
    {"seed", "The seed of all random draws.", "a whole number from 0 to 2^64 - 1", "1"},
    {"tac_basis", "What a TAC limits: landings, or landings plus dead discards.",
     "`landings` or `removals`", "landings"},
    {"store", "[What the results file holds](large-runs.md#what-to-store).",
     "`all`, `metrics` or a list of series", "all"},
    {"plugins", "More libraries, or folders of them, to search for procedures.",
     "paths from the study's folder"},
    {"stock", "The biology.", "a section", "", {}, true},
    {"fleet", "The fishery and its history.", "a section", "", {}, true},
    {"fleets", "[Several fleets](sexes-areas-fleets.md#several-fleets), each with keys that "
     "override those of `fleet`.", "a section for each name"},
    {"obs", "The observation model. If omitted, data have no error and there are no composition "
     "samples.",
     "a section"},
    {"imp", "The implementation model. If omitted, advice is followed exactly.", "a section"},
    {"cpars", "Custom parameters: your own values, which replace the random draws.", "a section"},
    {"models", "Several operating models: a [reference set](reference-sets.md#several-models), and robustness tests.", "a list"},
    {"grid", "A [factorial grid](reference-sets.md#grids) of operating models.", "a section for each factor"},
    {"published", "Published results for the model, to show [beside those "
     "computed](assess-replacement-yield.md#published-values).",
     "a section"},
    {"procedures", "The management procedures to compare.", "a list"},
    {"metrics", "Your own [performance metrics](metrics.md#your-own-metrics).", "a list"},
    {"objectives", "What a procedure [must achieve](metrics.md#objectives).", "a list"},
    {"report", "The metrics that the [managers' report](reports.md#choosing-what-it-shows) shows beside the objectives.",
     "`{metrics: [...]}`, with up to four names"},
});
// clang-format on

constexpr std::array<std::string_view, 6> kSectionsInOrder{"",    "stock", "fleet",
                                                           "obs", "imp",   "cpars"};

bool section_takes(std::string_view section, const std::string& name) {
  const std::vector<std::string> known = keys_of_section(section);
  return std::find(known.begin(), known.end(), name) != known.end();
}

/// "under fleet", "at the top level", or "" if no section takes the key.
std::string home_of(const std::string& name) {
  for (const std::string_view section : kSectionsInOrder) {
    if (!section_takes(section, name)) continue;
    return section.empty() ? "at the top level" : fmt::format("under {}", section);
  }
  return "";
}

std::string stray_key_cause(const std::string& name, std::string_view section) {
  const std::vector<std::string> here = keys_of_section(section);
  const std::string near = nearest_name(name, here);
  if (lower_case(near) != lower_case(name)) {
    if (const std::string home = home_of(name); !home.empty()) {
      return "unknown key here; it belongs " + home;
    }
  }
  // On a tie, this section's own names come first.
  std::vector<std::string> everywhere = here;
  for (const std::string_view other : kSectionsInOrder) {
    for (const std::string& key : keys_of_section(other)) everywhere.push_back(key);
  }
  const std::string far = nearest_name(name, everywhere);
  if (far.empty()) return "unknown key; `seamark keys` lists them all";
  if (far == near || lower_case(near) == lower_case(name)) {
    return "unknown key" + did_you_mean(name, here);
  }
  return fmt::format("unknown key; did you mean {}'{}' {}?",
                     near.empty() ? "" : "'" + near + "', or ", far, home_of(far));
}

}  // namespace

std::span<const StudyKey> study_keys() { return kStudyKeys; }

const StudyKey& study_key(std::string_view name) {
  for (const StudyKey& key : kStudyKeys) {
    if (key.name == name) return key;
  }
  throw std::logic_error(fmt::format("the study key {} is not declared", name));
}

std::string_view span_name(om::Span span) {
  if (span == om::Span::history) return "nyears";
  if (span == om::Span::projection) return "proyears";
  return span == om::Span::all_years ? "nyears + proyears" : "maxage + nyears + proyears";
}

std::vector<std::string> keys_of_section(std::string_view section) {
  std::vector<std::string> names;
  if (section.empty()) {
    for (const StudyKey& key : kStudyKeys) names.emplace_back(key.name);
  }
  for (const om::Declaration& key : om::declarations()) {
    const bool own = key.kind != om::Kind::bias && section == om::section_name(key.section);
    if (own || (section == "cpars" && can_be_given(key.kind))) names.emplace_back(key.name);
  }
  if (section == "stock") names.emplace_back("regimes");
  if (section == "fleet") names.emplace_back("closures");
  if (section == "obs") names.emplace_back("surveys");
  if (section == "cpars") {
    for (const auto& series : om::series_declarations()) names.emplace_back(series.name);
    for (const om::ArrayDeclaration& array : om::kAgeArrays) names.emplace_back(array.name);
  }
  return names;
}

void reject_stray_keys(const Node& map, std::string_view section, Findings& findings) {
  const std::vector<std::string> known = keys_of_section(section);
  for (const Node& entry : map.children) {
    if (std::find(known.begin(), known.end(), entry.name) == known.end()) {
      findings.error(entry.place, stray_key_cause(entry.name, section));
    }
  }
}

}  // namespace seamark::input
