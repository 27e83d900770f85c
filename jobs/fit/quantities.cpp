#include "jobs/fit/quantities.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "assess/age_model/yield.hpp"
#include "jobs/fit/doubts.hpp"
#include "om/model/parameters.hpp"

namespace seamark::jobs {
namespace {

using age_model::joined_name;
using age_model::Review;
using Quantities = std::vector<report::Quantity>;

Cell count_cell(std::ptrdiff_t count) { return std::int64_t{count}; }

void add_stock(const Review& review, Quantities& rows) {
  const age_model::History& history = review.outcome.history;
  const age_model::Parameters& parameters = review.fit().model.parameters;
  const int years = review.spec().years;
  const auto how = [&](int position) {
    return parameters.all[position].estimated ? "estimated" : "fixed";
  };
  rows.insert(
      rows.end(),
      {{"R0", review.outcome.values[age_model::Parameters::kR0].value,
        "Unfished recruits at age 0"},
       {"se_ln_R0", review.fit().se_log_r0, "The standard error of its logarithm"},
       {"SSB0", history.ssb0.value, "Unfished spawning biomass"},
       {"ssb_ssb0", history.ssb[years - 1].value / history.ssb0.value,
        fmt::format("Spawning biomass at the start of {}, over that",
                    review.spec().first_year + years - 1)},
       {"se_ln_SSB0", review.se_log_ssb0, ""},
       {"se_ln_ssb_ssb0", review.se_log_depletion, "The standard error of its logarithm"},
       {"M", review.outcome.values[parameters.m].value,
        fmt::format("Natural mortality, {}", how(parameters.m))},
       {"h", review.outcome.values[parameters.h].value,
        fmt::format("Steepness, {}", how(parameters.h))},
       {"sigmaR", review.spec().sigma_r, "The sd of the deviations of recruitment, fixed"}});
}

void add_yield(const Review& review, Quantities& rows) {
  const age_model::Standing standing = standing_of(review.fit().model, review.outcome);
  const age_model::Msy msy = find_msy(standing);
  const bool is_at_limit = msy.rate > 0.999 * standing.most_rate;
  const double ramp = std::clamp((standing.ssb / standing.ssb0 - 0.1) / 0.3, 0.0, 1.0);
  rows.insert(
      rows.end(),
      {{standing.pulse ? "UMSY" : "FMSY", msy.rate,
        is_at_limit ? "The cap on fishing, at which yield is still rising"
                    : "The rate, on the most selected age, that gives the most yield"},
       {"MSY", msy.yield, "That yield, with the fleets in their latest proportions"},
       {"SSBMSY", msy.ssb, "The spawning biomass that gives it"},
       {"TAC:SCA_MSY", next_catch(standing, msy.rate),
        fmt::format("The catch at that rate in {}",
                    review.spec().first_year + review.spec().years)},
       {"TAC:SCA_75MSY", next_catch(standing, 0.75 * msy.rate), "The same at 75% of it"},
       {"TAC:SCA_4010", next_catch(standing, ramp * msy.rate), "The same under the 40-10 rule"}});
}

std::string meaning_of_key(const std::string& key) {
  if (key == "a50") return "The age at 50% selection";
  if (key == "a95") return "The age at 95% selection";
  if (key == "SL50") return "The length at 50% selection";
  if (key == "SL95") return "The length at 95% selection";
  const auto declared = std::ranges::find(om::declarations(), key, &om::Declaration::name);
  const std::string_view text = declared->meaning;
  return std::string(text.substr(0, text.find_first_of(".,:")));
}

/// Fixed values, and those that change by year, are for CSV and JSON alone.
void add_coefficients(const Review& review, Quantities& rows) {
  const age_model::Specification& spec = review.spec();
  const age_model::Parameters& parameters = review.fit().model.parameters;
  for (int i = parameters.h + 1; i < std::ssize(parameters.all); ++i) {
    const age_model::Parameter& each = parameters.all[i];
    const std::string key = each.name.substr(0, each.name.find(':'));
    // Growth has the one Linf that is worth showing.
    const bool is_gears_linf =
        key == "Linf" && (spec.growth.empty() || i > parameters.share_odds[0]);
    if (key == "F" || key == "share_odds" || is_gears_linf) continue;
    rows.push_back({each.name, review.outcome.values[i].value,
                    each.estimated && !each.is_yearly ? meaning_of_key(key) : ""});
  }
  for (int r = 0; r < spec.areas && spec.areas > 1; ++r) {
    rows.push_back({fmt::format("recruit_share:{}", r + 1),
                    review.outcome.history.mean_shares[r].value,
                    "The area's share of the recruits"});
  }
  for (std::size_t i = 0; i < spec.indices.size(); ++i) {
    const age_model::IndexFit& fit = review.outcome.likelihood.indices[i];
    rows.push_back({"q:" + spec.indices[i].name, fit.q, "Catchability"});
    if (!std::isnan(fit.sd))
      rows.push_back({"sd:" + spec.indices[i].name, fit.sd, "Its error, on the log scale"});
  }
  for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
    if (const double sd = review.outcome.likelihood.fleets[f].length_sd; !std::isnan(sd))
      rows.push_back(
          {joined_name({"sd:lengths", spec.fleets[f].name}), sd, "The error of the lengths"});
  }
}

void add_search(const Review& review, Quantities& rows) {
  constexpr std::array<const char*, age_model::kPartCount> kParts{
      "Its part from the catches",
      "From the indices",
      "From the age samples",
      "From the length samples",
      "From the mean weights",
      "From the deviations of recruitment",
      "From those of the areas' shares",
      "From those of selectivity",
      "From the priors"};
  const age_model::Fit& fit = review.fit();
  rows.push_back({"objective", review.outcome.likelihood.objective.value,
                  "The negative log-likelihood with its penalties"});
  for (int part = 0; part < age_model::kPartCount; ++part) {
    if (const double value = review.outcome.likelihood.parts.at(part); value != 0.0)
      rows.push_back(
          {fmt::format("objective:{}", age_model::kPartNames.at(part)), value, kParts.at(part)});
  }
  rows.insert(
      rows.end(),
      {{"parameters", count_cell(std::ssize(fit.model.parameters.estimates())),
        "The number estimated"},
       {"steps", count_cell(fit.search.steps), "The steps of the search"},
       {"gradient", fit.search.largest_gradient, "The largest slope of the objective that is left"},
       {"years_at_cap", count_cell(std::ssize(years_at_cap(review))),
        "Years with fishing at its cap"},
       {"jitters", count_cell(std::ssize(review.starts.jittered)), "Fits from jittered starts"},
       {"jitters_agreeing", count_cell(review.starts.agreeing()),
        "Those that found this minimum"}});
}

void add_series(const Review& review, Quantities& rows) {
  const age_model::Specification& spec = review.spec();
  const age_model::History& history = review.outcome.history;
  const auto add = [&](const std::string& name, int count, int from, const auto& value) {
    for (int i = 0; i < count; ++i)
      rows.push_back({fmt::format("{}:{}", name, from + i), value(i), ""});
  };
  const int first = spec.first_year;
  add("ssb", spec.years + 1, first, [&](int y) { return history.ssb[y].value; });
  add("se_ln_ssb", spec.years + 1, first, [&](int y) { return review.se_log_ssb[y]; });
  add("recruits", spec.years + 1, first, [&](int y) { return history.recruits[y].value; });
  for (int f = 0; f < std::ssize(spec.fleets); ++f) {
    const age_model::Fleet& fleet = spec.fleets[f];
    add(joined_name({"F", fleet.name}), spec.years, first,
        [&](int y) { return review.apical_rate(f, y); });
    add(joined_name({"catch", fleet.name}), spec.years, first,
        [&](int y) { return history.landings[f][y].weight.value; });
  }
  for (int gear = 0; gear < std::ssize(spec.gears); ++gear) {
    for (int g = 0; g < spec.group_count(); ++g) {
      const age_model::Reals& at_age =
          review.outcome.schedules.selection(gear, spec.years, g).at_age;
      add(joined_name({"selectivity", spec.gears[gear].name, spec.group_label(g)}), spec.ages, 0,
          [&](int a) { return at_age[a].value; });
    }
  }
}

}  // namespace

Quantities fit_quantities(const Review& review) {
  Quantities rows;
  if (!review.fit().failure.empty()) {
    add_search(review, rows);
    return rows;
  }
  add_stock(review, rows);
  add_yield(review, rows);
  add_coefficients(review, rows);
  add_search(review, rows);
  rows.push_back({"rho", review.retrospective.rho,
                  fmt::format("Mohn's rho of spawning biomass, from {} peels",
                              review.retrospective.peels.size())});
  add_series(review, rows);
  return rows;
}

}  // namespace seamark::jobs
