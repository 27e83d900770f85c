// `store`: which of a run's datasets its results file holds.
#include <algorithm>

#include "core/names.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// Such as "ssb", "history/ssb" and "history" for /history/ssb. A survey also goes by
/// "surveys" and "surveys/trawl".
std::vector<std::string> names_for_store(const results::Field& field) {
  const std::size_t slash = field.path.rfind('/');
  std::vector names{field.path.substr(slash + 1), field.path.substr(1),
                    field.path.substr(1, slash - 1)};
  const std::size_t inner = field.path.find("/surveys/");
  if (inner != std::string::npos) {
    names.insert(names.end(),
                 {"surveys", field.path.substr(inner + 1), field.path.substr(1, inner - 1)});
  }
  return names;
}

void choose_for_store(const Node& node, const results::Layout& layout,
                      std::vector<std::string>& paths, Findings& findings) {
  std::optional<std::string> name = read_text(node, findings);
  if (!name) return;
  if (name->starts_with('/')) name->erase(0, 1);
  if (name->ends_with('/')) name->pop_back();
  std::vector<std::string> known{"all"};
  const std::size_t before = paths.size();
  for (const results::Field& field : layout.fields) {
    const std::vector<std::string> its = names_for_store(field);
    if (*name == "all" || std::count(its.begin(), its.end(), *name) > 0)
      paths.push_back(field.path);
    known.insert(known.end(), its.begin(), its.end());
  }
  if (paths.size() > before) return;
  findings.error(node.place,
                 "expected all, metrics, or the name of a series such as ssb, but found " +
                     node.describe() + did_you_mean(*name, known));
}

}  // namespace

void read_store(const Node& node, const results::Layout& layout, mse::Study& study,
                Findings& findings) {
  if (node.is_empty()) return;
  std::vector<std::string> paths;
  for (const Node& entry : node.one_or_many()) choose_for_store(entry, layout, paths, findings);
  // The worst year is known only once all simulations are, so its score is worked out from series.
  for (const results::Metric& metric : study.criteria.metrics) {
    if (metric.statistic != results::Statistic::worst_year) continue;
    for (const results::Term& term : metric.terms)
      paths.insert(paths.end(), {term.quantity.series, term.quantity.relative_to});
  }
  study.store = std::move(paths);
}

}  // namespace seamark::input
