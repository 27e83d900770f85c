#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <utility>

#include "input/notes.hpp"
#include "input/overrides.hpp"
#include "input/study/keys/given_keys.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::Key;
using om::Series;

constexpr int kFewSimulations = 48;
constexpr int kMetricYears = 10;  // The span of the short- and long-term yield metrics.

void caution_on_settings(const Node& root, const mse::Study& study, Findings& findings) {
  const auto warn = [&](std::string_view key, const std::string& cause) {
    const Node* node = root.find(key);
    findings.warn(node != nullptr ? node->place : root.place_of(key), cause);
  };
  const om::Model& model = study.model;
  if (study.nsim < kFewSimulations) {
    warn("nsim", fmt::format("with so few simulations ({}), a probability has a standard error of "
                             "up to {:.2f}; use {} or more to compare procedures",
                             study.nsim, 0.5 / std::sqrt(study.nsim), kFewSimulations));
  }
  if (model.proyears < kMetricYears) {
    warn("proyears", "is under 10, so short- and long-term yield cover the same few years");
  }
  if (study.interval >= model.proyears && study.interval > 1) {
    warn("interval", "is not below proyears, so each procedure advises only once");
  }
  if (study.pstar != 0.5 && study.reps == 1) {
    warn("pstar", "has no effect while reps is 1, because there is only one value to choose from");
  }
  if (const double m = reach(entry(model, Key::M)).high; model.max_f < std::max(0.5, m)) {
    warn("maxF", fmt::format("a cap of {} on F is low, and may protect the stock where a "
                             "procedure would not",
                             model.max_f));
  }
  if (study.procedures.empty()) warn("procedures", "none are listed, so nothing is compared");
}

void caution_on_values(const om::Model& model, Findings& findings) {
  const auto warn = [&](Key key, const std::string& cause) {
    findings.warn(entry(model, key).place, cause);
  };
  if (reach(entry(model, Key::beta)).low == 0.0) {
    warn(Key::beta, "at 0 the indices are pure noise, whatever the stock does; 1 is proportional");
  }
  const auto has_q = [](const om::Fleet& fleet) { return fleet.parameters[Key::q].is_set(); };
  if (std::any_of(model.fleets.begin(), model.fleets.end(), has_q) &&
      entry(model, Key::D).is_set()) {
    warn(Key::D, "is ignored, because q is given; depletion is whatever that q produces");
  } else if (reach(entry(model, Key::D)).high > 1.0) {
    warn(Key::D, "is a share, and above 1 the stock must end its history larger than unfished");
  }
  const om::Parameter& maxage = entry(model, Key::maxage);
  const double outliving = std::exp(-reach(entry(model, Key::M)).low * (maxage.whole() + 1));
  if (entry(model, Key::plusgroup).whole() == 0 && outliving > 0.05) {
    warn(Key::maxage, fmt::format("without a plus group, up to {:.0f}% of unfished recruits die "
                                  "only because they pass this age",
                                  100.0 * outliving));
  }
  for (const auto& [ess, size] :
       {std::pair{Key::CAA_ESS, Key::CAA_nsamp}, {Key::CAL_ESS, Key::CAL_nsamp}}) {
    if (reach(entry(model, ess)).low < 1.0 && reach(entry(model, size)).high >= 1.0) {
      warn(ess, "below 1, the samples may hold no fish; omit it to use the whole sample");
    }
  }
}

void caution_on_gear(const om::Parameters& stock, const om::Parameters& fleet, int group,
                     Findings& findings) {
  const bool relative = fleet[Key::isRel].whole() == 1;
  const double scale = relative ? reach(stock[Key::L50], group).high : 1.0;
  if (!stock[Key::Linf].is_set()) return;
  const double linf = reach(stock[Key::Linf], group).low;
  for (const auto& [full, end] : {std::pair{Key::LFS, Key::Vmaxlen}, {Key::LFR, Key::Rmaxlen}}) {
    if (reach(fleet[end], group).low < 1.0 && reach(fleet[full], group).high * scale >= linf) {
      findings.warn(fleet[end].place,
                    fmt::format("a dome falls from {0} to Linf, but {0} can be at or beyond Linf",
                                om::declaration(full).name));
    }
  }
  if (!relative && fleet[Key::LFS].is_set() && reach(fleet[Key::LFS], group).high < 0.05 * linf) {
    findings.warn(fleet[Key::LFS].place,
                  "is under 5% of Linf; if it is a multiple of L50, set isRel to true");
  }
}

void caution_on_effort(const Node& root, const om::Model& model, const om::Parameters& fleet,
                       Findings& findings) {
  constexpr std::string_view kIdle =
      "effort is 0 in the last historical year; effort advice is a multiple of it, and so "
      "gives no fishing";
  if (const om::GivenSeries& given = fleet[Series::Find]; !given.empty()) {
    const auto idle = [](const std::vector<double>& row) { return row.back() == 0.0; };
    // Among fleets with histories of their own, some have usually stopped.
    const auto fishes = [&](const om::Fleet& other) {
      const om::GivenSeries& its = other.parameters[Series::Find];
      return !its.empty() && std::ranges::none_of(its, idle);
    };
    if (std::ranges::any_of(given, idle) && std::ranges::none_of(model.fleets, fishes)) {
      findings.warn(root.find("cpars")->find("Find")->place, std::string(kIdle));
    }
    return;
  }
  const om::Parameter& upper = fleet[Key::EffUpper];
  if (upper.list.back() == 0.0) findings.warn(upper.place, std::string(kIdle));

  const om::Parameter& years = fleet[Key::EffYears];
  const double first = years.list.front();
  const double last = years.list.back();
  const bool fractions = last <= 1.0;
  const bool calendar = first > model.nyears;
  const bool fits = last - first == model.nyears - 1 && (!calendar || last == model.current_year);
  if (!fractions && !fits) {
    findings.warn(years.place, fmt::format("{} to {} is stretched or shifted to fit the history, "
                                           "which is the {} years from {} to {}",
                                           first, last, model.nyears, model.calendar_year(0),
                                           model.current_year));
  }
}

/// An override of a key whose draws `cpars` replaces would otherwise pass unnoticed.
void caution_on_idle_overrides(const om::Model& model, int fleet, Findings& findings) {
  for (const auto& [key, series] : keys_replaced_by_series()) {
    const om::Parameter& parameter = entry(model, key, fleet);
    if (parameter.stated && (parameter.place.file == kOverrideFlag || parameter.own_to_fleet) &&
        !entry(model, series, fleet).empty()) {
      findings.warn(parameter.place, replaced_by(series));
    }
  }
  for (const auto& [key, array] : keys_replaced_by_arrays()) {
    const om::Parameter& parameter = entry(model, key, fleet);
    if (parameter.stated && parameter.place.file == kOverrideFlag && states(model, array, fleet))
      findings.warn(parameter.place, replaced_by(array));
  }
  for (const om::Declaration& bias : om::declarations()) {
    if (bias.kind != om::Kind::bias || entry(model, bias.key).given.empty()) continue;
    const om::Parameter& spread = entry(model, bias.spread);
    if (spread.stated && spread.place.file == kOverrideFlag)
      findings.warn(spread.place, replaced_by(bias.key));
  }
}

void caution_on_stand_ins(const Node& root, const om::Model& model, Findings& findings) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  };
  for (const om::Declaration& key : om::declarations()) {
    for (int fleet = 0; fleet < copies_of(model, key.key); ++fleet) {
      const om::Parameter& parameter = entry(model, key.key, fleet);
      if (!parameter.stand_in) continue;
      add((parameter.own_to_fleet ? model.fleets[fleet].name + "." : "") + std::string(key.name));
    }
  }
  for (const om::Fleet& fleet : model.fleets) {
    for (const om::Closure& closure : fleet.closures) {
      if (closure.stand_in) add(fmt::format("the closure from {}", closure.from));
    }
  }
  for (const om::Survey& survey : model.surveys) {
    for (const auto& [key, why] : survey.stand_ins) add(key);
  }
  if (!names.empty()) {
    findings.warnings.push_back(as_note(
        {root.place.file}, fmt::format("the results rest on stand-ins for unknown values: {}",
                                       fmt::join(names, ", "))));
  }
}

}  // namespace

void add_cautions(const Node& root, const mse::Study& study, Findings& findings) {
  caution_on_settings(root, study, findings);
  caution_on_values(study.model, findings);
  const om::Model& model = study.model;
  Findings found;
  for (int f = 0; f < model.fleet_count(); ++f) {
    const om::Fleet& fleet = model.fleets[f];
    for (int group = 0; group < model.groups(); ++group) {
      caution_on_gear(model.parameters, fleet.parameters, group, found);
    }
    if (!fleet.is_driven_by_catch()) caution_on_effort(root, model, fleet.parameters, found);
    caution_on_idle_overrides(model, f, found);
  }
  caution_on_idle_keys(root, model, found);
  caution_on_slips(study, found);
  caution_on_coarse_bins(model, found);
  caution_on_given_scale(model, found);
  findings.add_distinct(found);
  caution_on_stand_ins(root, study.model, findings);
}

}  // namespace seamark::input
