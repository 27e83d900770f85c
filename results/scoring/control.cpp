#include "results/scoring/control.hpp"
#include "core/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace seamark::results {
namespace {

/// Without a control, a procedure whose catch falls short this often stands in for one.
constexpr double kAlwaysShort = 0.95;

bool guards_the_stock(const Scorecard& card, std::size_t objective) {
  return card.measures[card.measure(card.objectives[objective].metric)].is_about_stock;
}

/// The names of the objectives whose verdicts on the control are `chosen`.
template <class Chosen>
std::string objectives_where(const Scorecard& card, Chosen chosen) {
  const std::vector<Verdict>* control = control_of(card);
  std::vector<std::string> names;
  for (std::size_t o = 0; control != nullptr && o < card.objectives.size(); ++o) {
    if (chosen(o, (*control)[o])) names.push_back(card.objectives[o].name);
  }
  return listed(names);
}

/// Those of the objectives that test the cap.
std::string tests_failed_by_control(const Scorecard& card) {
  return objectives_where(card, [&](std::size_t o, const Verdict& verdict) {
    return !verdict.met && tests_the_cap(card, o);
  });
}

}  // namespace

double trouble_of(const Scorecard& card, std::size_t procedure, const char* name) {
  return card.figures[procedure][card.measure(name)].value;
}

bool any_guards_the_stock(const Scorecard& card) {
  for (std::size_t o = 0; o < card.objectives.size(); ++o) {
    if (guards_the_stock(card, o)) return true;
  }
  return false;
}

bool tests_the_cap(const Scorecard& card, std::size_t objective) {
  return guards_the_stock(card, objective) || !any_guards_the_stock(card);
}

const std::vector<Verdict>* control_of(const Scorecard& card) {
  if (!card.unlimited.empty()) return &card.unlimited;
  for (std::size_t p = 0; p < card.figures.size(); ++p) {
    if (trouble_of(card, p, "shortfall") >= kAlwaysShort) return &card.verdicts[p];
  }
  return nullptr;
}

std::string missed_by_control(const Scorecard& card) {
  return objectives_where(card, [](std::size_t, const Verdict& verdict) { return !verdict.met; });
}

bool control_passes(const Scorecard& card) {
  return control_of(card) != nullptr && tests_failed_by_control(card).empty();
}

bool control_plainly_fails(const Scorecard& card) {
  return !objectives_where(card, [&](std::size_t o, const Verdict& verdict) {
            return !verdict.met && !verdict.within_error && tests_the_cap(card, o);
          }).empty();
}

std::vector<std::size_t> telling_models(const Scorecard& card) {
  std::vector<std::size_t> telling;
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    if (!control_passes(card.by_model[i])) telling.push_back(i);
  }
  return telling;
}

ControlWords control_in_words(const Scorecard& card) {
  bool any_passes = false;
  for (std::size_t p = 0; p < card.figures.size(); ++p) {
    any_passes |= card.passes(p) || std::any_of(card.by_model.begin(), card.by_model.end(),
                                                [&](const auto& own) { return own.passes(p); });
  }
  if (card.objectives.empty() || !any_passes) return {};
  if (control_of(card) == nullptr && (card.models.empty() || card.by_model[0].unlimited.empty())) {
    return {.absence =
                "These results hold no projection under an unlimited quota, so it could not be "
                "checked that one would fail the objectives. A run of a study with objectives "
                "makes that check."};
  }
  if (!card.models.empty()) {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < card.models.size(); ++i) {
      const Scorecard& own = card.by_model[i];
      if (control_of(own) == nullptr) continue;
      const std::string missed = missed_by_control(own);
      const char* fails = control_passes(own) ? "protects the stock, and fails only " : "fails ";
      parts.push_back((missed.empty() ? "passes" : fails + missed) + " in " + card.models[i].name);
    }
    constexpr std::size_t kMostModelsNamed = 6;
    if (parts.size() > kMostModelsNamed) {
      parts = {fmt::format("fails in {} of the {} models", telling_models(card).size(),
                           card.models.size())};
    }
    return {fmt::format("As a check, an unlimited quota was tested too: it {}.",
                        fmt::join(parts, "; "))};
  }
  const std::string failed = missed_by_control(card);
  if (control_passes(card)) {
    return {.warning = fmt::format(
                "An unlimited quota fails only {}. It meets every objective that is "
                "about the stock, so only a procedure that keeps F below its cap can pass.",
                failed)};
  }
  if (!control_plainly_fails(card)) {
    return {.warning = fmt::format("An unlimited quota fails {} only within Monte Carlo error, so "
                                   "it may be the cap on F that protects the stock.",
                                   tests_failed_by_control(card))};
  }
  return {
      fmt::format("As a check, an unlimited quota was tested too: it fails {}, so a pass is not "
                  "owed to the cap on F.",
                  failed)};
}

}  // namespace seamark::results
