// The years in which a survey is made.
#include <fmt/format.h>

#include <algorithm>

#include "input/study/model/surveys.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

constexpr double kLatestSurveyYear = 99999;

struct YearRun {
  int from;
  int to;
  int every = 1;
};

/// A year, or {from, to, every}. Years after the projection are allowed, so that a study can be
/// run with fewer `proyears`.
std::optional<YearRun> read_year_run(const Node& node, const om::Model& model, Findings& findings) {
  const int first = model.calendar_year(0);
  const om::Bounds years{static_cast<double>(first), kLatestSurveyYear};
  if (!node.is_map()) {
    const std::optional<int> year = read_whole(node, years, findings);
    return year ? std::optional(YearRun{*year, *year}) : std::nullopt;
  }
  reject_unknown_keys(node, {"from", "to", "every"}, findings);
  const auto part = [&](const char* name, const om::Bounds& bounds, int otherwise) {
    const Node* given = node.find(name);
    return given != nullptr ? read_whole(*given, bounds, findings) : std::optional(otherwise);
  };
  const std::optional<int> from = part("from", years, first);
  const std::optional<int> to = part("to", years, static_cast<int>(kLatestSurveyYear));
  const std::optional<int> every = part("every", {1, kLatestSurveyYear}, 1);
  if (!from || !to || !every) return std::nullopt;
  if (*from <= *to) return YearRun{*from, *to, *every};
  findings.error(node.place, fmt::format("`from` is {}, after `to`, which is {}", *from, *to));
  return std::nullopt;
}

/// Elsewhere in a study, a pair is a range.
void caution_on_pair_of_years(const Node& node, Findings& findings) {
  if (!node.is_list() || node.children.size() != 2) return;
  const Node& first = node.children.front();
  const Node& last = node.children.back();
  if (!first.is_scalar() || !last.is_scalar()) return;
  findings.warn(node.place, fmt::format("is these two years alone; for those between too, write "
                                        "{{from: {}, to: {}}}",
                                        first.text, last.text));
}

}  // namespace

std::vector<bool> read_survey_years(const Node* node, const om::Model& model, Findings& findings) {
  std::vector<bool> made(model.years(), node == nullptr);
  if (node == nullptr || model.nyears == 0 || model.proyears == 0) return made;
  const int first = model.calendar_year(0);
  const int last = model.calendar_year(model.years() - 1);
  const std::size_t earlier_errors = findings.errors.size();
  for (const Node& entry : node->one_or_many()) {
    const std::optional<YearRun> run = read_year_run(entry, model, findings);
    if (!run) continue;
    if (run->from > last) {
      findings.warn(entry.place, fmt::format("is after the projection ends in {}", last));
    }
    for (int year = run->from; year <= std::min(run->to, last); year += run->every)
      made[year - first] = true;
  }
  if (findings.errors.size() > earlier_errors) return made;
  caution_on_pair_of_years(*node, findings);
  if (std::find(made.begin(), made.end(), true) == made.end()) {
    findings.error(node->place,
                   fmt::format("has none of the study's years, {} to {}", first, last));
  }
  return made;
}

}  // namespace seamark::input
