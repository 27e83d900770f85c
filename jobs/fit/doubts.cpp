#include "jobs/fit/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "assess/age_model/residuals.hpp"
#include "core/errors.hpp"

namespace seamark::jobs {
namespace {

using age_model::Review;
using age_model::Specification;
using Warnings = std::vector<std::string>;

void refuse_impossible_samples(const Specification& spec, const age_model::Fleet& fleet,
                               bool of_ages, const std::vector<age_model::Values>& expected,
                               const std::string& file) {
  const std::vector<age_model::Sample>& samples = of_ages ? fleet.ages : fleet.lengths;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    for (std::size_t i = 0; i < expected[s].size(); ++i) {
      if (samples[s].shares[i] == 0.0 || expected[s][i] > 0.0) continue;
      const std::size_t own = i % (of_ages ? spec.ages : spec.bin_edges.size() - 1);
      throw InputError(
          {file, 0, age_model::joined_name({of_ages ? "ages" : "lengths", fleet.name})},
          fmt::format(
              "the sample of {} has fish of {}, which the growth and selectivity do not allow",
              spec.first_year + samples[s].year,
              of_ages
                  ? fmt::format("age {}", own)
                  : fmt::format("length {} to {}", spec.bin_edges[own], spec.bin_edges[own + 1])));
    }
  }
}

void doubt_search(const Review& review, Warnings& warnings) {
  const age_model::Starts& starts = review.starts;
  const auto is_elsewhere = [&](const age_model::Refit& each) {
    return each.objective > review.fit().search.objective + age_model::kSameObjective;
  };
  if (starts.first_was_bettered) {
    warnings.emplace_back(
        "a jittered start found a better fit than the first, and that is the one "
        "shown; try more with --jitters");
  } else if (const auto count = std::ranges::count_if(starts.jittered, is_elsewhere); count > 0) {
    warnings.push_back(fmt::format("{} of {} jittered starts ended at other, poorer minima", count,
                                   starts.jittered.size()));
  }
  for (const age_model::Parameter& each : review.fit().model.parameters.all) {
    constexpr double kNearLimit = 4.0;
    if (each.estimated && each.scale == age_model::Parameter::Scale::interval &&
        std::abs(each.x) > kNearLimit)
      warnings.push_back(fmt::format("{} is close to its limit of {:.4g}", each.name,
                                     each.x > 0.0 ? each.high : each.low));
  }
}

void doubt_peels(const age_model::Retrospective& retrospective, Warnings& warnings) {
  const auto failed = std::ranges::count_if(
      retrospective.peels, [](const age_model::Refit& each) { return each.ssb.empty(); });
  if (failed > 0) {
    warnings.push_back(
        fmt::format("{} of {} peels gave no estimate, and are left out of Mohn's rho", failed,
                    retrospective.peels.size()));
  }
  // The widest limits of Hurtado-Ferro et al. (2015), which are for short-lived species.
  if (retrospective.rho < -0.22 || retrospective.rho > 0.30) {
    warnings.push_back(
        fmt::format("Mohn's rho is {:.2f}, so new data have kept moving the estimates "
                    "one way",
                    retrospective.rho));
  }
}

void doubt_residuals(const Review& review, Warnings& warnings) {
  constexpr double kLargeSpread = 2.0;
  for (const age_model::SeriesFit& series : series_fits(review.spec(), review.outcome)) {
    if (const double spread = series.spread(); spread > kLargeSpread) {
      warnings.push_back(
          fmt::format("the residuals of {} are {:.1f} times its stated error, so the "
                      "standard errors are too small",
                      series.name, spread));
    }
  }
  const Specification& spec = review.spec();
  for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
    const age_model::Fleet& fleet = spec.fleets[f];
    const age_model::FleetFit& fit = review.outcome.likelihood.fleets[f];
    for (const auto& [kind, ratio] :
         {std::pair{"age", dispersion(fleet.ages, fit.ages)},
          {"length", spec.lognormal_lengths ? 0.0 : dispersion(fleet.lengths, fit.lengths)}}) {
      if (!(ratio > kLargeSpread * kLargeSpread)) continue;
      warnings.push_back(fmt::format(
          "the {} samples{}{} vary {:.0f} times as much as their sizes allow, so they outweigh the "
          "other data; lower their `n`, or set `max_n`",
          kind, fleet.name.empty() ? "" : " of ", spec.fleet_label(fleet), ratio));
    }
  }
}

}  // namespace

void refuse_impossible_data(const age_model::Model& start, const std::string& file) {
  const Specification& spec = start.spec;
  const age_model::Outcome outcome(start);
  for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
    const std::vector<age_model::Landing>& landings = outcome.history.landings[f];
    if (std::ranges::none_of(landings, [](const auto& each) { return each.weight.value > 0.0; })) {
      throw InputError({file, 0, age_model::joined_name({"selectivity", spec.fleets[f].name})},
                       "selects no fish that have any weight");
    }
    const age_model::FleetFit& expected = outcome.likelihood.fleets[f];
    refuse_impossible_samples(spec, spec.fleets[f], true, expected.ages, file);
    refuse_impossible_samples(spec, spec.fleets[f], false, expected.lengths, file);
  }
  for (std::size_t i = 0; i < spec.indices.size(); ++i) {
    if (!std::isfinite(outcome.likelihood.indices[i].q))
      throw InputError({file, 0, "indices." + spec.indices[i].name}, "sees no fish");
  }
}

std::string remedy_for(const age_model::Fit& fit) {
  if (fit.se_log_r0 > 1.0)
    return "; it takes an index that falls with the catches, samples, or a q_prior";
  return fmt::format("; its largest gradient is {:.2g}. Try fixing more of the selectivity",
                     fit.search.largest_gradient);
}

std::vector<int> years_at_cap(const Review& review) {
  const Specification& spec = review.spec();
  std::vector<int> years;
  for (int y = 0; y < spec.years; ++y) {
    const auto is_at_cap = [&](const std::vector<age_model::Landing>& by_year) {
      return by_year[y].is_capped || (spec.method == age_model::CatchMethod::estimated &&
                                      by_year[y].rate.value > spec.max_f);
    };
    if (std::ranges::any_of(review.outcome.history.landings, is_at_cap))
      years.push_back(spec.first_year + y);
  }
  return years;
}

Warnings doubts_about_fit(const Review& review) {
  Warnings warnings;
  if (const std::vector<int> years = years_at_cap(review); !years.empty()) {
    warnings.push_back(
        fmt::format("fishing is at its cap in {}, so the cap has shaped the estimates",
                    fmt::join(years, ", ")));
  }
  doubt_search(review, warnings);
  doubt_peels(review.retrospective, warnings);
  doubt_residuals(review, warnings);
  return warnings;
}

}  // namespace seamark::jobs
