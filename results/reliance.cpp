#include "results/reliance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "results/performance.hpp"

namespace seamark::results {
namespace {

/// Unless the control plainly fails, F at its cap in more than this share of years leaves a pass in
/// doubt.
constexpr double kOftenAtCap = 0.1;
/// Without a control, a procedure whose catch falls short this often stands in for one.
constexpr double kAlwaysShort = 0.95;

double trouble_of(const Scorecard& card, std::size_t procedure, const char* name) {
  return card.figures[procedure][card.measure(name)].value;
}

std::string whole_percent(double share) {
  return share > 0.99 && share < 1.0 ? "over 99%" : fmt::format("{:.0f}%", 100.0 * share);
}

bool guards_the_stock(const Scorecard& card, std::size_t objective) {
  return card.measures[card.measure(card.objectives[objective].metric)].is_about_stock;
}

bool any_guards_the_stock(const Scorecard& card) {
  for (std::size_t o = 0; o < card.objectives.size(); ++o) {
    if (guards_the_stock(card, o)) return true;
  }
  return false;
}

/// The verdicts on an unlimited quota, or null if there are none.
const std::vector<Verdict>* control_of(const Scorecard& card) {
  if (!card.unlimited.empty()) return &card.unlimited;
  for (std::size_t p = 0; p < card.figures.size(); ++p) {
    if (trouble_of(card, p, "shortfall") >= kAlwaysShort) return &card.verdicts[p];
  }
  return nullptr;
}

bool control_passes(const Scorecard& card) {
  const std::vector<Verdict>* control = control_of(card);
  return control != nullptr && all_met(*control);
}

/// The models in which an unlimited quota fails, so that a pass there means something.
std::vector<std::size_t> telling_models(const Scorecard& card) {
  std::vector<std::size_t> telling;
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    if (!control_passes(card.by_model[i])) telling.push_back(i);
  }
  return telling;
}

Reliance advice_given(const Scorecard& card, std::size_t procedure) {
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    const Reliance& own = card.by_model[i].reliance[procedure];
    if (card.models[i].robustness || own.doubt != Doubt::no_advice) continue;
    return {own.doubt, fmt::format("in model {}, {}", card.models[i].name, own.cause)};
  }
  const double failed = trouble_of(card, procedure, "failed_advice");
  if (!(failed > kMostly)) return {};
  return {Doubt::no_advice,
          (failed == 1.0 ? "it never gave valid advice"
                         : whole_percent(failed) + " of its calls gave no valid advice") +
              ", so its scores are those of the fishing that went before"};
}

Reliance beside_unlimited(const Scorecard& card, std::size_t procedure) {
  const std::vector<std::size_t> telling = telling_models(card);
  if (telling.empty()) {
    return {Doubt::unlimited_passes,
            any_guards_the_stock(card)
                ? "an unlimited quota would meet every objective too, because the cap on F, maxF, "
                  "does the protecting. Add a model with a higher maxF, or a stricter objective"
                : "an unlimited quota, held back only by the cap on F, would meet every objective "
                  "too. Add an objective that is about the stock"};
  }
  std::vector<std::string> failed;
  for (const std::size_t i : telling) {
    if (!card.by_model[i].passes(procedure)) failed.push_back(card.models[i].name);
  }
  if (failed.empty()) return {};
  return {Doubt::fails_where_told,
          fmt::format("an unlimited quota, held back only by the cap on F, would meet every pooled "
                      "objective too, and there is no pass in {}, where that quota fails",
                      fmt::join(failed, ", "))};
}

/// The names of the objectives whose verdicts on the control are `chosen`.
template <class Chosen>
std::string objectives_where(const Scorecard& card, Chosen chosen) {
  std::vector<std::string> names;
  for (std::size_t o = 0; o < card.objectives.size(); ++o) {
    if (chosen(o, (*control_of(card))[o])) names.push_back(card.objectives[o].name);
  }
  return fmt::to_string(fmt::join(names, ", "));
}

}  // namespace

std::string name_of(Doubt doubt) {
  constexpr std::array kNames{
      "", "no_advice", "quota_not_caught", "held_by_cap", "unlimited_passes", "unlimited_passes"};
  return kNames.at(static_cast<std::size_t>(doubt));
}

std::string doubt_in_models(Doubt doubt, const std::string& models) {
  if (doubt == Doubt::no_advice) return "mostly gave no valid advice in " + models;
  std::string cause = "an unlimited quota passes too";
  if (doubt == Doubt::quota_not_caught) cause = "its quota mostly cannot be caught";
  if (doubt == Doubt::held_by_cap) cause = "the cap on F holds it back";
  return fmt::format("the study cannot tell in {}, where {}", models, cause);
}

Reliance reliance_of(const Scorecard& card, std::size_t procedure) {
  if (Reliance silent = advice_given(card, procedure); silent.doubt != Doubt::none) return silent;
  if (card.objectives.empty() || !card.meets_all(procedure)) return {};
  if (control_passes(card)) {
    if (Reliance same = beside_unlimited(card, procedure); same.doubt != Doubt::none) return same;
  }
  if (const double shortfall = trouble_of(card, procedure, "shortfall"); shortfall > kMostly) {
    return {
        Doubt::quota_not_caught,
        fmt::format("the quota cannot be caught in {} of years, so the cap on F, maxF, sets the "
                    "catch. Start from a quota that can be caught",
                    whole_percent(shortfall))};
  }
  const double capped = trouble_of(card, procedure, "f_at_cap");
  if (!any_guards_the_stock(card) || !(capped > kOftenAtCap)) return {};
  const std::vector<Verdict>* control = control_of(card);
  const char* remedy = "Try a higher maxF";
  if (capped <= kMostly && control == nullptr) {
    remedy = "Run the study again with these objectives, to compare with an unlimited quota";
  } else if (capped <= kMostly) {
    const auto plainly_missed = [](const Verdict& each) { return !each.met && !each.within_error; };
    if (all_met(*control) || std::any_of(control->begin(), control->end(), plainly_missed))
      return {};
    remedy = "An unlimited quota fails only within Monte Carlo error; try a higher maxF";
  }
  return {Doubt::held_by_cap,
          fmt::format(
              "F is held at its cap, maxF, in {} of years, so the cap may do the protecting. {}",
              whole_percent(capped), remedy)};
}

std::vector<std::string> withheld_in_words(const Scorecard& card,
                                           const std::vector<std::string>& labels) {
  std::vector<std::string> sentences;
  for (auto at = card.reliance.begin(); at != card.reliance.end(); ++at) {
    const auto same = [&](const Reliance& other) { return other.cause == at->cause; };
    if (at->doubt == Doubt::none || std::any_of(card.reliance.begin(), at, same)) continue;
    std::vector<std::string> names;
    for (std::size_t p = 0; p < labels.size(); ++p) {
      if (same(card.reliance[p])) names.push_back(labels[p]);
    }
    const std::string who = fmt::to_string(fmt::join(names, ", "));
    if (at->doubt == Doubt::no_advice) {
      sentences.push_back(fmt::format("{}{} kept out of the answer: {}.", who,
                                      names.size() == 1 ? " is" : " are each", at->cause));
    } else {
      sentences.push_back(
          fmt::format("The study cannot tell whether {} would do: {}.", who, at->cause));
    }
  }
  return sentences;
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
  const auto missed = [](std::size_t, const Verdict& verdict) { return !verdict.met; };
  if (!card.models.empty()) {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < card.models.size(); ++i) {
      const Scorecard& own = card.by_model[i];
      if (control_of(own) == nullptr) continue;
      parts.push_back((control_passes(own) ? "passes" : "fails " + objectives_where(own, missed)) +
                      " in " + card.models[i].name);
    }
    constexpr std::size_t kMostModelsNamed = 6;
    if (parts.size() > kMostModelsNamed) {
      parts = {fmt::format("fails in {} of the {} models", telling_models(card).size(),
                           card.models.size())};
    }
    return {fmt::format("An unlimited quota, held back only by the cap on F, {}.",
                        fmt::join(parts, "; "))};
  }
  const auto plainly_missed = [](std::size_t, const Verdict& verdict) {
    return !verdict.met && !verdict.within_error;
  };
  const auto stock_missed = [&](std::size_t o, const Verdict& verdict) {
    return !verdict.met && guards_the_stock(card, o);
  };
  const std::string failed = objectives_where(card, missed);
  if (objectives_where(card, plainly_missed).empty()) {
    return {.warning = fmt::format("An unlimited quota fails {} only within Monte Carlo error, so "
                                   "the cap on F may be doing the protecting.",
                                   failed)};
  }
  if (any_guards_the_stock(card) && objectives_where(card, stock_missed).empty()) {
    return {.warning =
                fmt::format("An unlimited quota fails only {}. It meets every objective that "
                            "is about the stock, so the cap on F is enough for those.",
                            failed)};
  }
  return {fmt::format("An unlimited quota, held back only by the cap on F, fails {}.", failed)};
}

}  // namespace seamark::results
