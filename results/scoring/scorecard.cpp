// What can be read off a finished scorecard.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "results/scoring/performance.hpp"
#include "results/scoring/ties.hpp"

namespace seamark::results {

std::size_t Scorecard::measure(const std::string& name) const {
  for (std::size_t m = 0; m < measures.size(); ++m) {
    if (measures[m].name == name) return m;
  }
  throw std::logic_error("there is no measure named " + name);
}

std::optional<std::size_t> Scorecard::worst(std::size_t procedure, std::size_t column,
                                            bool robustness) const {
  std::vector<Figure> each;
  each.reserve(by_model.size());
  for (const Scorecard& own : by_model) each.push_back(own.figures[procedure][column]);
  return worst_model(models, robustness, each, measures[column].higher_is_better);
}

bool Scorecard::is_tied(std::size_t procedure, std::size_t column, std::size_t model) const {
  const auto value = [&](std::size_t i) { return by_model[i].figures[procedure][column].value; };
  int equals = 0;
  for (std::size_t i = 0; i < models.size(); ++i) {
    if (models[i].robustness != models[model].robustness) continue;
    if (!is_tie(value(i), value(model))) return false;
    ++equals;
  }
  return equals > 1;
}

std::vector<std::string> Scorecard::failures(std::size_t procedure, std::size_t objective) const {
  std::vector<std::string> names;
  for (const bool robustness : {false, true}) {
    for (std::size_t i = 0; i < models.size(); ++i) {
      const Verdict& verdict = by_model[i].verdicts[procedure][objective];
      if (models[i].robustness != robustness || verdict.met) continue;
      names.push_back(model_label(models[i]) + (verdict.within_error ? " (?)" : ""));
    }
  }
  return names;
}

std::vector<std::string> Scorecard::doubts_by_model(std::size_t procedure) const {
  std::map<Doubt, std::vector<std::string>> places;
  bool passes_somewhere = false;
  bool passes_elsewhere = true;
  for (std::size_t i = 0; i < models.size(); ++i) {
    const Doubt doubt = by_model[i].reliance[procedure].doubt;
    if (doubt != Doubt::none) places[doubt].push_back(model_label(models[i]));
    passes_somewhere |= by_model[i].passes(procedure);
    passes_elsewhere &= by_model[i].passes(procedure) || doubt == Doubt::unlimited_passes;
  }
  if (passes_somewhere && passes_elsewhere) return {};
  std::vector<std::string> clauses;
  clauses.reserve(places.size());
  for (const auto& [doubt, names] : places) {
    clauses.push_back(doubt_in_models(doubt, fmt::to_string(fmt::join(names, ", "))));
  }
  return clauses;
}

bool Scorecard::passes_in_every_model(std::size_t procedure) const {
  return std::all_of(by_model.begin(), by_model.end(),
                     [&](const Scorecard& own) { return own.meets_all(procedure); }) &&
         doubts_by_model(procedure).empty();
}

bool Scorecard::is_settled_in_every_model(std::size_t procedure) const {
  return std::all_of(by_model.begin(), by_model.end(),
                     [&](const Scorecard& own) { return own.is_settled(procedure); });
}

bool Scorecard::is_ruled_out(std::size_t procedure) const {
  const std::vector<Verdict>& row = verdicts[procedure];
  return std::any_of(row.begin(), row.end(),
                     [](const Verdict& v) { return !v.met && !v.within_error; });
}

bool Scorecard::is_settled(std::size_t procedure) const {
  const std::vector<Verdict>& row = verdicts[procedure];
  return std::none_of(row.begin(), row.end(), [](const Verdict& v) { return v.within_error; });
}

}  // namespace seamark::results
