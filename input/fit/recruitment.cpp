// M, the stock-recruit curve, and the spans of deviations.
#include <fmt/format.h>

#include <algorithm>

#include "assess/age_model/sca/preset.hpp"
#include "assess/optimise.hpp"
#include "input/fit/reading.hpp"
#include "input/notes.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "om/model/draws.hpp"

namespace seamark::input::fit {
namespace {

om::Bounds bounds_of(const std::string& key, bool ricker) {
  if (key == "M") return {0.0, 5.0, true};
  return {0.2, ricker ? 20.0 : 1.0, true};
}

/// A number; a range or a normal, drawn for each simulation; or {prior: [mean, sd]}, to estimate
/// it.
void read_rate(Reading& reading, const std::string& key, seamark_item stated,
               age_model::Coefficient& rate) {
  om::Bounds bounds = bounds_of(key, reading.spec.ricker);
  const Node* node = reading.options.find(key);
  if (node == nullptr) {
    if (reading.made.data && !reading.made.study)
      rate.value = reading.made.data->data.value(stated);
    if (!bounds.holds(rate.value)) {
      reading.findings.error(reading.options.place(key),
                             "is missing; it must be " + describe(bounds));
    }
    return;
  }
  reading.made.overridden.push_back(key);
  if (node->is_map() && node->find("prior") != nullptr) {
    bounds.high_excluded = true;
    const Options options(node, {"prior", "value"}, reading.findings);
    const age_model::Prior prior =
        options.prior("prior", bounds).value_or(age_model::Prior{0.5, 0.1});
    rate = {options.number("value", bounds).value_or(prior.mean), true, prior};
    const double widest = std::sqrt((prior.mean - 0.2) * (1.0 - prior.mean));
    if (key == "h" && !reading.spec.ricker && prior.sd >= widest) {
      reading.findings.error(options.place("prior"),
                             fmt::format("with this mean, its sd must be below {:.3g}", widest));
    }
    return;
  }
  const om::Parameter given = read_parameter(*node, om::Kind::drawn, bounds, reading.findings);
  if (!given.is_set()) return;
  const om::Distribution& distribution = given.by_group.front();
  rate.value = quantile(distribution, 0.5);
  if (distribution.low < distribution.high) reading.made.uncertain[key].distribution = distribution;
}

/// A table with a row for each simulation, and a column M or h or both.
void read_draws(Reading& reading, const Table& table) {
  FitInput& made = reading.made;
  made.nsim = static_cast<int>(table.rows().size());
  bool has_any = false;
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    const std::string key = column == table.find("M") ? "M" : column == table.find("h") ? "h" : "";
    if (key.empty()) {
      reading.findings.warnings.push_back(
          as_note({table.file(), 0, table.names()[column]}, "is not read; only M and h are drawn"));
      continue;
    }
    if ((key == "M" ? made.spec.m : made.spec.h).estimated)
      throw InputError({table.file(), 0, key}, "cannot be both drawn and estimated");
    has_any = true;
    for (const SheetRow& row : table.rows())
      made.uncertain[key].given.push_back(
          table.number(row, column, bounds_of(key, made.spec.ricker)));
  }
  if (!has_any) throw InputError({table.file()}, "needs a column M or h");
}

age_model::Deviations read_deviations(Reading& reading, const Node* node) {
  const Specification& spec = reading.spec;
  const Options options(node, {"years", "sd"}, reading.findings);
  for (const char* key : {"years", "sd"}) {
    if (node != nullptr && options.find(key) == nullptr)
      reading.findings.error(options.place(key), "is missing");
  }
  return {options.span("years", spec.first_year, spec.first_year + spec.years - 1, spec.first_year)
              .value_or(age_model::Span{}),
          options.number("sd", kPositive).value_or(1.0)};
}

void read_other_deviations(Reading& reading, const Options& options) {
  Specification& spec = reading.spec;
  spec.share_deviations = read_deviations(reading, options.find("shares"));
  if (options.find("shares") != nullptr && spec.areas == 1)
    reading.findings.error(options.place("shares"), "needs catches by area");
  for (const std::string key : {"shifts", "small"}) {
    const age_model::Deviations given = read_deviations(reading, options.find(key));
    bool applies = options.find(key) == nullptr;
    for (age_model::Gear& gear : spec.gears) {
      if (key == "shifts" ? !gear.is_at_length() : !gear.keys.contains("sel_kink_length")) continue;
      (key == "shifts" ? gear.shifts : gear.small_changes) = given;
      applies = true;
    }
    if (applies) continue;
    reading.findings.error(options.place(key), key == "shifts"
                                                   ? "needs a fleet with a curve at length"
                                                   : "needs a study with a sel_kink_length");
  }
}

void read_spans(Reading& reading) {
  Specification& spec = reading.spec;
  const Options options(reading.options.find("deviations"),
                        {"years", "initial_ages", "initial_shared", "shares", "shifts", "small"},
                        reading.findings);
  spec.deviation_years = {0, spec.years};
  if (reading.is_sca) {
    try {
      set_informed_deviations(reading.age_counts, spec);
    } catch (const assess::FitFailure& failure) {
      throw InputError(reading.options.place("preset"), failure.what());
    }
  }
  spec.deviation_years =
      options.span("years", spec.first_year, spec.first_year + spec.years - 1, spec.first_year)
          .value_or(spec.deviation_years);
  spec.initial_ages = options.span("initial_ages", 1, spec.ages - 1, 0).value_or(spec.initial_ages);
  spec.initial_shared = options.flag("initial_shared").value_or(false);
  read_other_deviations(reading, options);
}

void read_sigma_r(Reading& reading) {
  FitInput& made = reading.made;
  const Place place = reading.options.place("sigmaR");
  if (reading.options.find("sigmaR") != nullptr) {
    made.spec.sigma_r = reading.options.number("sigmaR", {0.0, 5.0}).value_or(1.0);
    made.overridden.emplace_back("sigmaR");
  } else if (!made.study && made.data && !std::isnan(made.data->data.value(SEAMARK_SIGMA_R))) {
    made.spec.sigma_r = made.data->data.value(SEAMARK_SIGMA_R);
  } else if (!made.study) {
    reading.findings.warnings.push_back(as_note(place, "is not given, so it is 0.6"));
  }
  if (made.spec.sigma_r == 0.0 &&
      made.spec.deviation_years.size() + made.spec.initial_ages.size() > 0)
    reading.findings.error(place, "must be above 0, unless `deviations` has no years and no ages");
}

}  // namespace

void read_recruitment(Reading& reading) {
  FitInput& made = reading.made;
  if (const auto curve = reading.options.whole("SRrel", 1, 2)) made.spec.ricker = *curve == 2;
  read_rate(reading, "M", SEAMARK_M, made.spec.m);
  read_rate(reading, "h", SEAMARK_STEEPNESS, made.spec.h);
  read_spans(reading);
  read_sigma_r(reading);

  int most = 10'000;
  if (made.study) {
    made.nsim = static_cast<int>(std::min<std::int64_t>(made.study->nsim, most));
    made.seed = made.study->seed;
    const auto has_given = [&](const om::Declaration& declared) {
      return !made.study->model.parameters[declared.key].given.empty() ||
             !made.study->model.fleets.front().parameters[declared.key].given.empty();
    };
    if (std::ranges::any_of(om::declarations(), has_given)) most = made.nsim;
  }
  if (const auto file = reading.file("draws")) {
    read_draws(reading, reading.table(*file, {}));
    made.nsim = most = std::min(most, made.nsim);
  }
  made.nsim = reading.options.whole("nsim", 1, most).value_or(made.nsim);
  if (const auto seed = reading.options.whole("seed", 0, INT32_MAX)) made.seed = *seed;
  made.estimation_error = reading.options.flag("estimation_error").value_or(true);
}

}  // namespace seamark::input::fit
