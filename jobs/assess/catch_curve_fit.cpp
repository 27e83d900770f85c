#include "jobs/assess/catch_curve_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "assess/catch_curve/checks.hpp"
#include "assess/optimise.hpp"

namespace seamark::jobs {
namespace {

/// The longest class that has animals, or else the first.
const assess::LengthClass& last_occupied(const std::vector<assess::LengthClass>& classes) {
  return *std::find_if(classes.rbegin(), classes.rend() - 1,
                       [](const assess::LengthClass& each) { return each.count > 0.0; });
}

/// Empty if the lengths could be those of this growth curve.
std::string doubt_of_length_unit(const std::vector<assess::LengthClass>& classes, double linf) {
  const double animals = assess::animals_in(classes);
  double too_long = 0.0;
  for (const assess::LengthClass& each : classes) too_long += each.low > linf ? each.count : 0.0;
  const double longest = last_occupied(classes).high;
  const char* const question =
      "are the lengths and the biology in the same unit, and of one species?";
  if (too_long > 0.25 * animals) {
    return fmt::format("{:.0f}% of the animals are longer than Linf, {:g}: {}",
                       100 * too_long / animals, linf, question);
  }
  if (animals > 0.0 && longest < 0.4 * linf) {
    return fmt::format("no animal is longer than {:g}, but Linf is {:g}: {}", longest, linf,
                       question);
  }
  return {};
}

/// A plus group holds the animals of many classes, and would flatten the line.
void leave_out_plus_group(SexCatchCurve& fit, bool is_labelled, const std::string& stated) {
  if (stated == "closed") return;
  const bool is_known = is_labelled || stated == "open";
  const assess::LengthClass last = is_labelled ? fit.all.back() : last_occupied(fit.all);
  std::vector<assess::LengthClass> kept = fit.used;
  std::erase_if(kept, [&](const assess::LengthClass& each) { return each.low > last.low; });
  if (kept.empty() || kept.back().low != last.low) return;
  if (!is_known) {
    if (!(plus_group_evidence(kept, fit.sex.biology.growth) > assess::kPlusGroupEvidence)) return;
    fit.warnings.push_back(fmt::format(
        "the last class, from {:g}, holds too many animals for its width, so it is left out as a "
        "plus group. To say what it is, give --last-class open or closed",
        last.low));
  }
  kept.pop_back();
  fit.used = kept;
}

/// From the plus group of any pooled sample onwards, the sum is too high and then too low.
void stop_at_pooled_plus_group(SexCatchCurve& fit, const std::vector<input::PooledTail>& tails) {
  const input::PooledTail* shortest = nullptr;
  for (const input::PooledTail& tail : tails) {
    if (fit.used.empty() || tail.classes.back().low > fit.used.back().low) continue;
    std::vector<assess::LengthClass> classes = tail.classes;
    std::erase_if(classes, [&](const auto& each) { return each.low < fit.used.front().low; });
    // Each further sample is another chance of a false alarm.
    const double needed =
        assess::kPlusGroupEvidence + 2 * std::log(static_cast<double>(tails.size()));
    if (!(plus_group_evidence(classes, fit.sex.biology.growth) > needed)) continue;
    if (shortest == nullptr || classes.back().low < shortest->classes.back().low) shortest = &tail;
  }
  if (shortest == nullptr) return;
  const double end = shortest->classes.back().low;
  std::erase_if(fit.used, [&](const assess::LengthClass& each) { return each.low >= end; });
  fit.warnings.push_back(fmt::format(
      "the last class of {}, from {:g}, holds too many animals for its width, so it is taken as a "
      "plus group and the pooled line stops before it. If it is not one, give --last-class closed",
      shortest->name, end));
}

void warn_of_catch_curve(SexCatchCurve& fit) {
  if (fit.curve.z < fit.sex.biology.m) {
    fit.warnings.emplace_back(
        "Z is below M, so there is no estimate of F. Check M, the growth curve and the lengths");
  }
  if (fit.curve.empty_classes > 0) {
    fit.warnings.emplace_back(
        "empty classes were left out, which makes Z too low. Use wider classes, or --to");
  }
  const auto& rates = fit.curve.log_rates;
  if (std::max_element(rates.begin(), rates.end()) - rates.begin() > 1) {
    fit.warnings.emplace_back(
        "numbers rise over the first classes, which may not be fully selected. Try --from");
  }
}

/// The bootstrap knows only the error of a random sample.
void warn_of_bootstrap(SexCatchCurve& fit, const CatchCurveChoices& chosen, double animals) {
  constexpr int kLeastDraws = 200;
  const assess::Growth& growth = fit.sex.biology.growth;
  if (chosen.draws < kLeastDraws) {
    fit.warnings.push_back(
        fmt::format("{} resamples make the limits too narrow. Give --draws {} or more",
                    chosen.draws, kLeastDraws));
  }
  if (chosen.sample_size == 0 && !assess::are_whole(fit.used)) {
    fit.warnings.emplace_back(
        "counts are not whole, yet the bootstrap takes their sum as the number measured. Give "
        "--sample-size");
  } else if (const assess::CountScatter scatter = count_scatter(fit.used, growth, animals);
             scatter.chance < 0.002) {
    fit.warnings.push_back(fmt::format(
        "the counts vary {:.1f} times as much as a random sample's would, so the limits are too "
        "narrow. Check the range fitted, or give --sample-size {:.0f}",
        scatter.dispersion, std::max(animals / scatter.dispersion, 3.0)));
  }
  const double bias = class_width_bias(fit.used, growth, fit.curve.z);
  if (std::abs(bias) > 0.5 * fit.bootstrap.sd()) {
    fit.warnings.push_back(fmt::format(
        "the width of the classes shifts Z by about {:.2g}, which the limits leave out. Use "
        "narrower classes, or a lower --to",
        bias));
  }
}

}  // namespace

SexCatchCurve fit_length_sample(const input::LengthSample& sample, const input::CohortSex& sex,
                                const CatchCurveChoices& chosen, int seed) {
  const assess::Growth& growth = sex.biology.growth;
  const double from = chosen.from.value_or(sex.biology.capture_length);
  const double to = chosen.to.value_or(assess::kLastShareOfLinf * growth.linf);
  SexCatchCurve fit{.sex = sex,
                    .suffix = sample.sex.empty() ? "" : "_" + sample.sex,
                    .all = sample.classes,
                    .used = assess::classes_within(sample.classes, growth, from, to)};
  std::string doubt = doubt_of_length_unit(fit.all, growth.linf);
  if (doubt.empty() && !chosen.from && from >= growth.linf) {
    doubt = "capture_length is beyond Linf: are they in the same unit?";
  }
  if (!doubt.empty()) fit.warnings.push_back(doubt);
  const std::size_t in_range = fit.used.size();
  leave_out_plus_group(fit, sample.last_is_open, chosen.last_class);
  if (chosen.last_class != "closed") stop_at_pooled_plus_group(fit, sample.tails);
  try {
    fit.curve = assess::fit_catch_curve(fit.used, growth);
  } catch (const assess::FitFailure& failure) {
    throw assess::FitFailure(
        fmt::format("{} ({}, lengths {:.4g} to {:.4g}{}){}{}", failure.what(), sex.name, from, to,
                    fit.used.size() < in_range ? ", without the plus group" : "",
                    doubt.empty() ? "" : "; ", doubt));
  }
  warn_of_catch_curve(fit);
  if (chosen.draws == 0) return fit;
  const std::int64_t animals =
      chosen.sample_size > 0 ? chosen.sample_size : std::llround(assess::animals_in(fit.used));
  fit.bootstrap =
      assess::bootstrap_catch_curve(fit.used, growth, animals, chosen.draws,
                                    StreamKey(static_cast<std::uint64_t>(seed)).with(sex.name));
  warn_of_bootstrap(fit, chosen, static_cast<double>(animals));
  return fit;
}

}  // namespace seamark::jobs
