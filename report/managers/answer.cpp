// The report's first two sentences.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

using results::Standing;

const char* verb(const Positions& subjects, const char* one, const char* several) {
  return subjects.size() == 1 ? one : several;
}

std::string the_objectives(const results::Scorecard& card) {
  if (card.objectives.size() == 1) return "the objective";
  return card.objectives.size() == 2 ? "both objectives"
                                     : fmt::format("all {} objectives", card.objectives.size());
}

/// Of some procedures in the cast's order, which lands the most. Empty if nothing is pooled.
std::string highest_catch(const Briefing& briefing, const Positions& among) {
  if (!briefing.performance.pool().has_weight()) return "";
  const std::size_t yield = briefing.card.measure("Yield");
  const auto first = static_cast<int>(among[0]);
  if (std::isnan(briefing.card.figures[among[0]][yield].value)) return "";
  const bool is_clear =
      briefing.performance.difference(yield, first, static_cast<int>(among[1])).excludes_zero();
  if (is_clear) return briefing.cast.label(among[0]) + " gives the highest average catch";
  return briefing.cast.in_prose({among[0], among[1]}) +
         " give about the same average catch, the highest";
}

/// A clause on the candidates that stand so. Empty if there are none.
std::string clause_on(const Briefing& briefing, Standing standing) {
  const Positions found = briefing.cast.standing_as(standing);
  if (found.empty()) return "";
  const std::string who = briefing.cast.in_prose(found);
  if (standing == Standing::undecided)
    return who + verb(found, " is", " are") + " too close to call";
  if (standing == Standing::cannot_tell) return "the study cannot judge " + who;
  const bool all_fail = std::ranges::all_of(
      found, [&](std::size_t p) { return results::is_ruled_out_in_a_model(briefing.card, p); });
  return who + verb(found, " passes", " pass") + " on average, but " +
         (all_fail ? verb(found, "fails in at least one model", "each fails in at least one model")
                   : "not clearly in every model");
}

std::string sentence_of(std::vector<std::string> clauses) {
  std::erase(clauses, "");
  clauses.resize(std::min<std::size_t>(clauses.size(), 2));
  std::string sentence = fmt::to_string(fmt::join(clauses, "; "));
  if (sentence.starts_with("the ")) sentence.front() = 'T';
  return with_stop(sentence);
}

std::string others_fail(const Cast& cast) {
  const std::size_t failing = cast.standing_as(Standing::fails).size() +
                              cast.standing_as(Standing::fails_in_a_model).size();
  if (failing == 0) return "";
  return failing == 1 ? "1 other fails" : fmt::format("{} others fail", failing);
}

std::string without_objectives(const Briefing& briefing, const Positions& candidates) {
  const std::string first = "This study sets no objectives, so no procedure passes or fails. ";

  Positions safe;
  for (const std::size_t p : candidates) {
    if (mostly_keeps_the_stock(briefing.card, p) && !is_mostly_uncaught(briefing.card, p))
      safe.push_back(p);
  }
  const std::string aim = std::string("the stock above half its target in nine years out of ten") +
                          (briefing.card.models.size() > 1 ? " in every model" : "");
  const Positions spared = spared_by_the_cap(briefing);
  const std::string aside =
      spared.empty() ? "" : fmt::format("Leaving aside {}, ", briefing.cast.in_prose(spared));
  if (!briefing.performance.pool().has_weight())
    return first + "It has only robustness tests, so nothing is pooled.";
  if (safe.empty())
    return first + aside +
           fmt::format("{} of them keeps {}.", aside.empty() ? "None" : "none", aim);
  const std::string best = safe.size() > 1 ? highest_catch(briefing, safe) : "";
  if (best.empty())
    return first + aside +
           fmt::format("{} {} {}.", briefing.cast.in_prose(safe), verb(safe, "keeps", "keep"), aim);
  return first + aside +
         fmt::format("{} the {} that keep {}, {}.", aside.empty() ? "Of" : "of", safe.size(), aim,
                     best);
}

std::string when_all_fail(const Briefing& briefing, const std::string& where) {
  const results::Scorecard& card = briefing.card;
  const std::size_t nearest = briefing.cast.order().front();
  std::string text = fmt::format("No procedure meets {}{}. The nearest is {}", the_objectives(card),
                                 where, briefing.cast.label(nearest));
  if (briefing.cast.standing(nearest) == Standing::fails_in_a_model)
    return text + ", which fails in at least one model.";
  const int missed = objectives_missed(card, nearest);
  return card.objectives.size() == 1
             ? text + "."
             : text + fmt::format(", which misses {} of them{}.", missed,
                                  where.empty() ? "" : " in at least one model");
}

}  // namespace

Positions spared_by_the_cap(const Briefing& briefing) {
  Positions found = briefing.cast.standing_as(Standing::untested);
  std::erase_if(found, [&](std::size_t p) {
    return !mostly_keeps_the_stock(briefing.card, p) || !is_mostly_uncaught(briefing.card, p);
  });
  return found;
}

std::string answer(const Briefing& briefing) {
  const Cast& cast = briefing.cast;
  const results::Scorecard& card = briefing.card;
  if (!cast.can_be_adopted(cast.order().front())) {
    return "No procedure here can be adopted. Each is only for comparison, or gave no valid "
           "advice.";
  }
  if (card.objectives.empty())
    return without_objectives(briefing, cast.standing_as(Standing::untested));
  const std::string where = card.models.size() > 1 ? " in every operating model" : "";
  const Positions passing = cast.standing_as(Standing::passes);
  const std::vector<std::string> others{clause_on(briefing, Standing::passes_pooled),
                                        clause_on(briefing, Standing::undecided),
                                        clause_on(briefing, Standing::cannot_tell)};
  const std::string rest = sentence_of({others[0], others[1], others[2], others_fail(cast)});
  if (!passing.empty()) {
    const std::string best = passing.size() > 1 ? highest_catch(briefing, passing) : "";
    std::string second =
        best.empty() ? rest : sentence_of({"Of these, " + best, others[0], others[1], others[2]});
    if (second.empty()) second = "No other procedure could be adopted.";
    return fmt::format("{} {} {}{}. {}", cast.in_prose(passing), verb(passing, "meets", "meet"),
                       the_objectives(card), where, second);
  }
  if (std::ranges::all_of(others, &std::string::empty)) return when_all_fail(briefing, where);
  if (others[0].empty() && others[1].empty())
    return "This study cannot tell which procedure would be acceptable. " + rest;
  return fmt::format("No procedure clearly meets {}{}. {}", the_objectives(card), where, rest);
}

}  // namespace seamark::report
