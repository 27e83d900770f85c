#include <fmt/format.h>

#include <algorithm>

#include "input/study/model/lookup.hpp"
#include "input/study/model/start_year.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

std::optional<om::Closure> read_closure(const Node& node, int areas, Findings& findings) {
  if (!expect_map(node, findings)) return std::nullopt;
  reject_unknown_keys(node, {"from", "area", "open", "why", "stand_in"}, findings);
  const auto needed = [&](std::string_view key) {
    const Node* found = node.find(key);
    if (found == nullptr) {
      findings.error(node.place_of(key), "is missing, as in {from: 2012, area: 1, open: 0}");
    }
    return found;
  };
  std::optional<int> from;
  std::optional<int> area;
  std::optional<double> open;
  if (const Node* key = needed("from")) from = read_whole(*key, {-9999, 99999}, findings);
  if (const Node* key = needed("area")) {
    area = read_whole(*key, {1, static_cast<double>(areas)}, findings);
  }
  if (const Node* key = needed("open")) open = read_number(*key, {0, 1}, findings);
  om::Closure closure;
  read_annotations(node, closure.why, closure.stand_in, findings);
  if (!from || !area || !open) return std::nullopt;
  closure.from = *from;
  closure.area = *area - 1;
  closure.open = *open;
  return closure;
}

void check_closure_year(int from, const Place& place, const om::Model& model, Findings& findings) {
  const auto first = check_start_year(from, place, "this closure has no effect", model, findings);
  if (!first || from >= *first) return;
  findings.warn(place, fmt::format("the calendar year {} is before the history starts in {}, so "
                                   "this closure holds from the start",
                                   from, *first));
}

}  // namespace

void read_closures(const Node& list, const om::Model& model, om::Fleet& fleet, Findings& findings) {
  if (!expect_list(list, findings)) return;
  std::vector<om::Closure>& closures = fleet.closures;
  const int areas = is_faulty(model.parameters[om::Key::areas]) ? om::kMostAreas : model.areas;
  for (const Node& node : list.children) {
    const std::optional<om::Closure> closure = read_closure(node, areas, findings);
    if (!closure) continue;
    const auto clashes = [&](const om::Closure& other) {
      return other.from == closure->from && other.area == closure->area;
    };
    if (std::any_of(closures.begin(), closures.end(), clashes)) {
      findings.error(node.place, fmt::format("area {} already has an entry from {}",
                                             closure->area + 1, closure->from));
    }
    check_closure_year(closure->from, node.place, model, findings);
    closures.push_back(*closure);
  }
  std::stable_sort(closures.begin(), closures.end(),
                   [](const om::Closure& a, const om::Closure& b) { return a.from < b.from; });
}

}  // namespace seamark::input
