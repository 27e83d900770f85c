// Warnings for values that are legal, but that look like a percentage or another unit.
#include <fmt/format.h>

#include <array>

#include "input/percentage.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::Key;

/// A share, a multiplier or a spread, and the largest value that is credible for it.
struct Proportion {
  Key key;
  double most;
};

// clang-format off
constexpr auto kProportions = std::to_array<Proportion>({
    {Key::Msd, 1}, {Key::Perr, 2}, {Key::LenCV, 0.5}, {Key::Ksd, 0.75}, {Key::Linfsd, 0.5},
    {Key::recruit_share_sd, 2}, {Key::Esd, 1.5}, {Key::qcv, 1.5}, {Key::sel_small_sd, 2},
    {Key::Cobs, 1.5}, {Key::Cbiascv, 1.5}, {Key::Iobs, 1.5}, {Key::Eobs, 1.5}, {Key::Ebiascv, 1.5},
    {Key::Btobs, 1.5}, {Key::Btbiascv, 3}, {Key::Dobs, 1.5}, {Key::Dbiascv, 1.5},
    {Key::LenMbiascv, 1}, {Key::Mbiascv, 1.5}, {Key::Kbiascv, 1}, {Key::Linfbiascv, 1},
    {Key::LFCbiascv, 1}, {Key::LFSbiascv, 1}, {Key::FMSY_Mbiascv, 1.5}, {Key::BMSY_B0biascv, 1.5},
    {Key::Irefbiascv, 1.5}, {Key::Crefbiascv, 1.5}, {Key::Brefbiascv, 1.5}, {Key::hbiascv, 1},
    {Key::Recbiascv, 1.5}, {Key::sigmaRbiascv, 1.5}, {Key::TACSD, 1.5}, {Key::TAESD, 1.5},
    {Key::SizeLimSD, 1}, {Key::TACFrac, 5}, {Key::TAEFrac, 5}, {Key::SizeLimFrac, 2},
    {Key::h, 10}, {Key::beta, 10}, {Key::sel_scale, 10},
});
// clang-format on

void note_percentages(const om::Model& model, Findings& findings) {
  for (const auto& [key, most] : kProportions) {
    for (int fleet = 0; fleet < copies_of(model, key); ++fleet) {
      const om::Parameter& parameter = entry(model, key, fleet);
      if (const double high = reach(parameter).high; high > most)
        findings.warn(parameter.place, as_percentage(high));
    }
  }
  for (const Key key : {Key::M, Key::K}) {
    const om::Parameter& rate = entry(model, key);
    if (const double high = reach(rate).high; high > 5.0) {
      findings.warn(rate.place, fmt::format("{:g} per year is faster than a yearly model can "
                                            "follow; it is a rate, not a percentage",
                                            high));
    }
  }
  if (reach(entry(model, Key::t0)).low * reach(entry(model, Key::K)).low > 0.5 &&
      entry(model, Key::K).is_set()) {
    findings.warn(
        entry(model, Key::t0).place,
        "gives young fish a length of zero for years; check its sign, which is usually minus");
  }
  if (const Range b = reach(entry(model, Key::b)); b.low < 1.0 || b.high > 4.5) {
    findings.warn(entry(model, Key::b).place,
                  "is the exponent in weight = a length^b, and is usually near 3; check that a "
                  "and b are not swapped");
  }
}

/// Lengths given in cm beside an Linf in mm come out under a tenth of it, and the reverse far
/// above.
void note_other_unit(const Place& place, const std::string& name, const Range& length,
                     const Range& linf, Findings& findings) {
  const bool small = length.high > 0.0 && length.high < 0.1 * linf.low;
  if (!small && !(length.low > 2.0 * linf.high && std::isfinite(length.low))) return;
  findings.warn(place, fmt::format("{} of {:g} is {} Linf ({:g}); check that both are in the same "
                                   "unit of length",
                                   name, small ? length.high : length.low,
                                   small ? "under a tenth of" : "more than twice",
                                   small ? linf.low : linf.high));
}

void note_lengths(const om::Model& model, int group, Findings& findings) {
  const Range linf = reach(entry(model, Key::Linf), group);
  if (!std::isfinite(linf.low)) return;
  const auto check = [&](const om::Parameters& section, Key key) {
    Range length = reach(section[key], group);
    for (const double value : section[key].list) length.cover(value);
    note_other_unit(section[key].place, std::string(om::declaration(key).name), length, linf,
                    findings);
  };
  check(model.parameters, Key::L50);
  const Range l50 = reach(entry(model, Key::L50), group);
  if (const om::Parameter& gap = entry(model, Key::L50_95);
      gap.is_set() && reach(gap, group).low > l50.high && l50.high >= 0.1 * linf.low) {
    findings.warn(gap.place, "is more than L50; it is the growth from L50 to L95, not L95 itself");
  }
  for (const om::Fleet& fleet : model.fleets) {
    for (const Key key : {Key::SL95, Key::dome_peak}) check(fleet.parameters, key);
    if (can_differ(fleet.parameters[Key::isRel], 0.0)) continue;
    // One that could be a multiple of L50 has a warning of its own.
    if (reach(fleet.parameters[Key::LFS], group).high >= 0.05 * linf.low)
      check(fleet.parameters, Key::LFS);
    for (const Key key : {Key::LFSUpper, Key::LFR}) check(fleet.parameters, key);
  }
}

/// Procedures name their size limits as advice does.
void note_size_limits(const mse::Study& study, Findings& findings) {
  const Range linf = reach(entry(study.model, Key::Linf));
  if (!std::isfinite(linf.low)) return;
  for (const mse::ProcedureEntry& procedure : study.procedures) {
    for (const mse::Argument& argument : procedure.arguments) {
      if (argument.name != "LFR" && argument.name != "max_size") continue;
      for (const double value : argument.values)
        note_other_unit(argument.place, argument.name, {value, value}, linf, findings);
    }
  }
}

}  // namespace

void caution_on_slips(const mse::Study& study, Findings& findings) {
  note_percentages(study.model, findings);
  for (int group = 0; group < study.model.groups(); ++group)
    note_lengths(study.model, group, findings);
  note_size_limits(study, findings);
}

}  // namespace seamark::input
