#include <fmt/format.h>

#include <functional>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::Key;

/// offset + factor x key.
struct Term {
  Key key;
  double factor = 1.0;
  double offset = 0.0;
};

/// The product of the left terms must stay below the right term, or at most equal it. No term is
/// ever negative.
struct Rule {
  std::vector<Term> left;
  Term right;
  bool may_equal;
  std::string left_name;
  std::string right_name;
  std::string_view otherwise;  ///< What becomes of a draw that breaks it. Empty if none may.
};

constexpr std::string_view kRedrawn =
    "those simulations are redrawn, which shifts the ranges that you gave";

/// Where a rule is tested.
struct Scope {
  int fleet = 0;
  int group = 0;
  std::string name;  ///< Such as "for male, area 2, ", or empty if the groups are alike.
};

Range range_of(const om::Model& model, const Term& term, const Scope& scope, std::size_t sim) {
  const om::Parameter& parameter = entry(model, term.key, scope.fleet);
  const Range key = parameter.given.empty() ? reach(parameter, scope.group)
                                            : Range{parameter.given[sim], parameter.given[sim]};
  Range range;
  for (const double end : {key.low, key.high}) range.cover(term.offset + term.factor * end);
  return range;
}

std::string range_text(const Range& range) {
  return range.low == range.high ? fmt::format("{:.6g}", range.low)
                                 : fmt::format("{:.6g} to {:.6g}", range.low, range.high);
}

/// An error if some simulation can never meet the rule, and a warning if some draws will not.
void check_rule_in(const om::Model& model, const Rule& rule, const Scope& scope, std::size_t given,
                   Findings& findings) {
  const Place& place = entry(model, rule.left.front().key, scope.fleet).place;
  std::string warning;
  for (std::size_t sim = 0; sim < std::max<std::size_t>(given, 1); ++sim) {
    Range left{1.0, 1.0};
    for (const Term& term : rule.left) {
      const Range range = range_of(model, term, scope, sim);
      left = {left.low * range.low, left.high * range.high};
    }
    const Range right = range_of(model, rule.right, scope, sim);
    const bool can_tie = left.low == left.high && right.low == right.high;
    if (left.high < right.low || (left.high == right.low && (rule.may_equal || !can_tie))) continue;
    const std::string limit =
        fmt::format("{} ({}) must be {} {} ({})", rule.left_name, range_text(left),
                    rule.may_equal ? "at most" : "below", rule.right_name, range_text(right));
    const std::string where =
        scope.name + (given > 0 ? fmt::format("in simulation {}, ", sim + 1) : "");
    if (left.low >= right.high || rule.otherwise.empty()) {
      findings.error(place, where + limit);
      return;
    }
    if (warning.empty()) {
      warning =
          fmt::format("{}{}, which is not true of some draws; {}", where, limit, rule.otherwise);
    }
  }
  if (!warning.empty()) findings.warn(place, warning);
}

/// Tests each group's values against the same group's, and reports only the first of the worst.
void check_rule(const om::Model& model, const Rule& rule, int fleet, Findings& findings) {
  std::vector<Term> terms = rule.left;
  terms.push_back(rule.right);
  std::size_t given = 0;
  bool alike = true;
  for (const Term& term : terms) {
    const om::Parameter& parameter = entry(model, term.key, fleet);
    if (!parameter.is_set()) return;
    given = std::max(given, parameter.given.size());
    alike = alike && parameter.by_group.size() < 2;
  }
  Findings found;
  for (int group = 0; group < (alike ? 1 : model.groups()); ++group) {
    const std::string name =
        part_name(model.sexes > 1 ? std::optional(group / model.areas) : std::nullopt,
                  model.areas > 1 ? std::optional(group % model.areas) : std::nullopt);
    check_rule_in(model, rule, {fleet, group, alike ? "" : "for " + name + ", "}, given, found);
  }
  if (!found.errors.empty()) {
    findings.errors.push_back(found.errors.front());
  } else if (!found.warnings.empty()) {
    findings.warnings.push_back(found.warnings.front());
  }
}

std::vector<Rule> rules_for(const om::Model& model, int fleet) {
  constexpr std::string_view kOverstated = "their samples are more precise than their size allows";
  std::vector<Rule> rules{
      {{{Key::L50}}, {Key::Linf, 0.95}, false, "L50", "0.95 Linf", kRedrawn},
      {{{Key::L5}}, {Key::LFS}, true, "L5", "LFS", kRedrawn},
      {{{Key::LR5}}, {Key::LFR}, true, "LR5", "LFR", kRedrawn},
      {{{Key::SL50}}, {Key::SL95}, true, "SL50", "SL95", kRedrawn},
      {{{Key::sel_small_length}},
       {Key::sel_kink_length},
       false,
       "sel_small_length",
       "sel_kink_length",
       ""},
      {{{Key::age_mature}},
       {Key::maxage},
       true,
       "age_mature",
       "maxage",
       "no fish spawn in those simulations"},
      // The share that leaves area 2, f (1 - Prob_staying) / (1 - f), cannot exceed 1.
      {{{Key::Frac_area_1}, {Key::Prob_staying, -1.0, 1.0}},
       {Key::Frac_area_1, -1.0, 1.0},
       true,
       "Frac_area_1 x (1 - Prob_staying)",
       "1 - Frac_area_1",
       kRedrawn},
      {{{Key::CAA_ESS}}, {Key::CAA_nsamp}, true, "CAA_ESS", "CAA_nsamp", kOverstated},
      {{{Key::CAL_ESS}}, {Key::CAL_nsamp}, true, "CAL_ESS", "CAL_nsamp", kOverstated},
  };
  const om::Parameter& relative = entry(model, Key::isRel, fleet);
  if (!relative.is_set()) return rules;
  for (const Key start : {Key::L5, Key::LR5}) {
    Rule rule{{{start}}, {Key::Linf},
              false,     std::string(om::declaration(start).name),
              "Linf",    "hardly any fish grow large enough to be landed in those simulations"};
    if (relative.whole() == 1) {
      rule.left.push_back({Key::L50});
      rule.left_name = "with isRel, " + rule.left_name + " x L50";
    }
    rules.push_back(rule);
  }
  return rules;
}

void check_rising(const om::Parameter& parameter, Findings& findings) {
  const std::vector<double>& list = parameter.list;
  const auto fall = std::adjacent_find(list.begin(), list.end(), std::greater_equal<>());
  if (fall == list.end()) return;
  findings.error(parameter.place,
                 fmt::format("must increase, but {} follows {}", fall[1], fall[0]));
}

void check_effort(const om::Parameters& fleet, Findings& findings) {
  const om::Parameter& years = fleet[Key::EffYears];
  const om::Parameter& lower = fleet[Key::EffLower];
  const om::Parameter& upper = fleet[Key::EffUpper];
  check_rising(years, findings);
  for (const om::Parameter* bound : {&lower, &upper}) {
    if (years.is_set() && bound->is_set() && bound->list.size() != years.list.size()) {
      findings.error(bound->place, fmt::format("has {} values, but EffYears has {}",
                                               bound->list.size(), years.list.size()));
    }
  }
  if (!upper.is_set() || lower.list.size() != upper.list.size()) return;
  for (std::size_t i = 0; i < upper.list.size(); ++i) {
    if (lower.list[i] <= upper.list[i]) continue;
    findings.error(lower.place, fmt::format("value {} is {}, which is above EffUpper's {}", i + 1,
                                            lower.list[i], upper.list[i]));
  }
  if (*std::max_element(upper.list.begin(), upper.list.end()) == 0.0 &&
      fleet[om::Series::Find].empty()) {
    findings.error(upper.place, "needs a value above 0; for an unfished history, set fleet.q to 0");
  }
}

}  // namespace

void cross_check(const om::Model& model, Findings& findings) {
  Findings found;
  check_structure(model, found);
  check_schedules(model, found);
  check_size(model, found);
  for (int fleet = 0; fleet < model.fleet_count(); ++fleet) {
    for (const Rule& rule : rules_for(model, fleet)) check_rule(model, rule, fleet, found);
    check_effort(model.fleets[fleet].parameters, found);
  }
  findings.add_distinct(found);
  check_rising(entry(model, Key::CAL_bins), findings);
}

}  // namespace seamark::input
