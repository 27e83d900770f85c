// The caveats that could change a decision, each in one line. The notes give them all in full.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "report/managers/sections.hpp"
#include "results/scoring/control.hpp"

namespace seamark::report {
namespace {

using results::Doubt;

/// A fault of the operating model is grave if it touches more than this share of the simulations.
constexpr double kManySimulations = 0.1;

std::string percent(double share) { return plain_value({}, share); }

/// Its share of the simulations in the model where that is highest.
double worst_share(const results::Summary& summary,
                   results::Estimate results::Conditioning::*part) {
  double worst = summary.models.empty() ? (summary.conditioning.*part).mean() : 0.0;
  for (const results::Summary& own : summary.by_model)
    worst = std::fmax(worst, (own.conditioning.*part).mean());
  return worst;
}

Positions candidates_where(const Cast& cast, const std::function<bool(std::size_t)>& test) {
  Positions found;
  for (const std::size_t p : cast.order()) {
    if (!cast.is_reference(p) && test(p)) found.push_back(p);
  }
  return found;
}

void add_doubts_about_procedures(const Briefing& briefing, std::vector<std::string>& lines) {
  const Cast& cast = briefing.cast;
  const results::Scorecard& card = briefing.card;
  const auto add = [&](const Positions& found, const char* wording) {
    if (!found.empty()) lines.push_back(fmt::format(fmt::runtime(wording), cast.in_prose(found)));
  };
  const auto with_doubt = [&](std::initializer_list<Doubt> doubts) {
    return candidates_where(cast, [&](std::size_t p) {
      const auto has_it = [&](const results::Scorecard& own) {
        return std::ranges::count(doubts, own.reliance[p].doubt) > 0;
      };
      return has_it(card) ||
             (!card.doubts_by_model(p).empty() && cast.standing(p) < results::Standing::fails &&
              std::ranges::any_of(card.by_model, has_it));
    });
  };
  add(with_doubt({Doubt::unlimited_passes, Doubt::fails_where_told}),
      "An unlimited quota would pass too, so the study cannot tell whether {} would be "
      "acceptable.");
  add(with_doubt({Doubt::held_by_cap}),
      "Under {}, it may be the model's cap on fishing, and not the rule, that protects the stock.");
  add(card.objectives.empty() ? spared_by_the_cap(briefing) : with_doubt({Doubt::quota_not_caught}),
      "Under {} the quota mostly cannot be caught, so the rule was not really tested.");
  add(with_doubt({Doubt::no_advice}),
      "{} mostly gave no valid advice, so the scores shown are those of unchanged fishing.");
  add(with_doubt({Doubt::undeclared_item}),
      "{} lacked data that the rule reads but does not ask for, so the scores are not the rule's.");
  add(candidates_where(cast,
                       [&](std::size_t p) {
                         const results::Summary& summary = briefing.performance.summary();
                         const auto crashed = [&](const results::Summary& own) {
                           return p < own.crashes.size() && own.crashes[p].sum() > 0.0;
                         };
                         return crashed(summary) || std::ranges::any_of(summary.by_model, crashed);
                       }),
      "{} crashed in some futures, each of which has the worst score on every metric.");
  add(candidates_where(cast,
                       [&](std::size_t p) {
                         const auto often_fails = [&](const results::Scorecard& own) {
                           return results::trouble_of(own, p, "failed_advice") > kManySimulations;
                         };
                         return cast.standing(p) <= results::Standing::untested &&
                                std::ranges::any_of(cards_within(card), often_fails);
                       }),
      "{} gave no valid advice in more than one decision in ten, and the previous advice stayed in "
      "force.");
}

void add_doubts_about_the_model(const Briefing& briefing, std::vector<std::string>& lines) {
  const results::Summary& summary = briefing.performance.summary();
  const auto add = [&](results::Estimate results::Conditioning::*part, const char* wording) {
    const double share = worst_share(summary, part);
    if (!(share > kManySimulations)) return;
    lines.push_back(fmt::format(fmt::runtime(wording),
                                (summary.models.size() > 1 ? "up to " : "") + percent(share),
                                summary.last_historical_year));
  };
  add(&results::Conditioning::last_year_capped,
      "In {0} of futures, fishing in {1} is already at the model's cap, so a small cut in effort "
      "changes little.");
  add(&results::Conditioning::redrawn,
      "{0} of futures had to be drawn again to match today's stock, which shifts the study's "
      "assumptions.");
  add(&results::Conditioning::fmsy_on_bound,
      "In {0} of futures the stock has no clear target, so scores that use one say little.");
  for (std::string& line : lines) {
    if (line.starts_with("up to ")) line.front() = 'U';
  }
  const auto leaves_many_out = [](const results::Scorecard& own) {
    return std::ranges::any_of(own.verdicts, [](const std::vector<results::Verdict>& row) {
      return std::ranges::any_of(row, [](const results::Verdict& each) {
        return each.figure.left_out() > kManySimulations;
      });
    });
  };
  if (std::ranges::any_of(cards_within(briefing.card), leaves_many_out)) {
    lines.emplace_back(
        "An objective could not be scored in more than one future in ten, and those futures are "
        "left out.");
  }
}

}  // namespace

std::vector<std::string> grave_caveats(const Briefing& briefing) {
  std::vector<std::string> lines;
  if (briefing.reader.layout().sims_per_model() == 1)
    lines.emplace_back("There is one simulation, so nothing here has a margin of error.");
  add_doubts_about_procedures(briefing, lines);
  const results::ControlWords control = results::control_in_words(briefing.card);
  if (!control.warning.empty()) {
    lines.emplace_back(
        "An unlimited quota nearly passes, so it may be the model's cap on fishing that protects "
        "the stock.");
  }
  if (!control.absence.empty())
    lines.emplace_back("It was not checked that an unlimited quota would fail these objectives.");
  add_doubts_about_the_model(briefing, lines);
  const std::vector<results::StandInRecord>& stand_ins = briefing.reader.provenance().stand_ins;
  if (!stand_ins.empty()) {
    lines.push_back(fmt::format("These results rest on {} for {} not known.",
                                counted(std::ssize(stand_ins), "stand-in"),
                                stand_ins.size() == 1 ? "a value that is" : "values that are"));
  }
  return lines;
}

}  // namespace seamark::report
