#include "results/scoring/reliance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "results/scoring/control.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::results {
namespace {

/// Unless the control plainly fails, F at its cap in more than this share of years leaves a pass in
/// doubt.
constexpr double kOftenAtCap = 0.1;
/// With F at its cap in no more than this share of years, a higher cap would change next to
/// nothing.
constexpr double kHardlyAtCap = 0.001;

std::string whole_percent(double share) {
  return share > 0.99 && share < 1.0 ? "over 99%" : fmt::format("{:.0f}%", 100.0 * share);
}

Reliance conduct_of(const Scorecard& card, std::size_t procedure) {
  if (procedure >= card.conduct.size()) return {};
  const Conduct& conduct = card.conduct[procedure];
  if (conduct.undeclared != 0) {
    const bool silent =
        conduct.was_always_idle() || trouble_of(card, procedure, "failed_advice") > kMostly;
    return {silent ? Doubt::no_advice : Doubt::undeclared_item,
            fmt::format("it reads {}, which it does not declare and so sees as missing. Its scores "
                        "are {}",
                        conduct.undeclared_names,
                        silent ? "those of status quo fishing"
                               : "not those of the rule as it was written")};
  }
  if (!conduct.was_always_idle()) return {};
  return {Doubt::no_advice,
          "it set no advice in any call of any simulation, so its scores are those of status quo "
          "fishing. To test unchanged effort, use curE"};
}

Reliance advice_given(const Scorecard& card, std::size_t procedure) {
  if (Reliance fault = conduct_of(card, procedure); fault.doubt != Doubt::none) return fault;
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
              ", so its scores are those of status quo fishing"};
}

Reliance beside_unlimited(const Scorecard& card, std::size_t procedure) {
  const bool meets_all = missed_by_control(card).empty();
  // The objectives tell it from the control, and it owes nothing to the cap.
  if (!meets_all && trouble_of(card, procedure, "f_at_cap") <= kHardlyAtCap) return {};
  const char* which = meets_all ? "objective" : "objective about the stock";
  const std::vector<std::size_t> telling = telling_models(card);
  if (telling.empty()) {
    return {
        Doubt::unlimited_passes,
        any_guards_the_stock(card)
            ? fmt::format(
                  "an unlimited quota would meet every {} too, because the cap on F, maxF, is what "
                  "protects the stock. Add a model with a higher maxF, or a stricter objective",
                  which)
            : "an unlimited quota would meet every objective too. "
              "Add an objective that is about the stock"};
  }
  std::vector<std::string> failed;
  for (const std::size_t i : telling) {
    if (!card.by_model[i].passes(procedure)) failed.push_back(card.models[i].name);
  }
  if (failed.empty()) return {};
  return {Doubt::fails_where_told,
          fmt::format("an unlimited quota would meet every pooled "
                      "{} too, and there is no pass in {}, where that quota fails",
                      which, fmt::join(failed, ", "))};
}

/// The objective's figure as a weighted mean of the models', with no help from the cap. A model in
/// which the cap mostly sets the catch counts as the worst score, and one in which the cap is
/// reached and is protection enough is left out. `helped` gets the names of both kinds.
std::optional<double> without_the_cap(const Scorecard& card, std::size_t procedure,
                                      std::size_t objective, std::vector<std::string>& helped) {
  const Objective& aim = card.objectives[objective];
  const Measure& measure = card.measures[card.measure(aim.metric)];
  const double highest = measure.is_probability ? 1.0 : HUGE_VAL;
  double sum = 0.0;
  double weight = 0.0;
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    const ModelRecord& model = card.models[i];
    if (model.robustness || !(model.weight > 0.0)) continue;
    const Scorecard& own = card.by_model[i];
    const double capped = trouble_of(own, procedure, "f_at_cap");
    const bool mostly = trouble_of(own, procedure, "shortfall") > kMostly ||
                        (capped > kMostly && any_guards_the_stock(card));
    const bool protects = own.reliance[procedure].doubt == Doubt::held_by_cap ||
                          (capped > kHardlyAtCap && control_passes(own));
    if (mostly || protects) helped.push_back(model.name);
    if (protects && !mostly) continue;
    const double worst = aim.at_least ? 0.0 : highest;
    sum += model.weight * (mostly ? worst : own.verdicts[procedure][objective].figure.value);
    weight += model.weight;
  }
  if (helped.empty() || weight == 0.0) return std::nullopt;
  return sum / weight;
}

/// The cap's help in some models must not make up for failure in a pool.
Reliance carried_in_pool(const Scorecard& card, std::size_t procedure) {
  if (card.passes_in_every_model(procedure)) return {};
  for (std::size_t o = 0; o < card.objectives.size(); ++o) {
    if (!tests_the_cap(card, o)) continue;
    std::vector<std::string> helped;
    const std::optional<double> value = without_the_cap(card, procedure, o, helped);
    const Objective& aim = card.objectives[o];
    if (!value || meets_bar(aim, *value, card.measures[card.measure(aim.metric)].is_probability))
      continue;
    return {Doubt::held_by_cap,
            fmt::format("the cap on F, maxF, limits its fishing in {}, and without that help the "
                        "pooled models do not meet {}. Try a higher maxF there",
                        fmt::join(helped, ", "), aim.name)};
  }
  return {};
}

/// That F is too often at its cap for a pass to be trusted.
Reliance often_at_cap(const Scorecard& card, std::size_t procedure) {
  const double capped = trouble_of(card, procedure, "f_at_cap");
  if (!any_guards_the_stock(card) || !(capped > kOftenAtCap)) return {};
  const char* remedy = "Try a higher maxF";
  if (capped <= kMostly && control_of(card) == nullptr) {
    remedy = "Run the study again with these objectives, to compare with an unlimited quota";
  } else if (capped <= kMostly) {
    if (control_passes(card) || control_plainly_fails(card)) return {};
    remedy = "An unlimited quota fails only within Monte Carlo error; try a higher maxF";
  }
  return {Doubt::held_by_cap, fmt::format("F is held at its cap, maxF, in {} of years, so it may "
                                          "be the cap that protects the stock. {}",
                                          whole_percent(capped), remedy)};
}

}  // namespace

std::string name_of(Doubt doubt) {
  constexpr std::array kNames{"",
                              "no_advice",
                              "undeclared_item",
                              "quota_not_caught",
                              "held_by_cap",
                              "unlimited_passes",
                              "unlimited_passes"};
  return kNames.at(static_cast<std::size_t>(doubt));
}

std::string doubt_in_models(Doubt doubt, const std::string& models) {
  if (doubt == Doubt::no_advice) return "mostly gave no valid advice in " + models;
  if (doubt == Doubt::undeclared_item)
    return "lacked an item that it does not declare in " + models;
  std::string cause = "an unlimited quota passes too";
  if (doubt == Doubt::quota_not_caught) cause = "its quota mostly cannot be caught";
  if (doubt == Doubt::held_by_cap) cause = "the cap on F limits its fishing";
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
  if (Reliance held = often_at_cap(card, procedure); held.doubt != Doubt::none) return held;
  return carried_in_pool(card, procedure);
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
    if (at->doubt == Doubt::no_advice || at->doubt == Doubt::undeclared_item) {
      sentences.push_back(fmt::format("{}{} excluded from the recommendation: {}.", who,
                                      names.size() == 1 ? " is" : " are each", at->cause));
    } else {
      sentences.push_back(
          fmt::format("The study cannot tell whether {} would be acceptable: {}.", who, at->cause));
    }
  }
  return sentences;
}

}  // namespace seamark::results
