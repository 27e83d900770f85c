#include "input/import/synthesis/gear.hpp"

#include <fmt/format.h>

namespace seamark::importer::synthesis {
namespace {

const Values* gear_row(const GearAt& at, std::string_view factor) {
  const auto rows = at.report.gear.find(factor);
  if (rows == at.report.gear.end()) return nullptr;
  if (factor == "Asel2" || factor == "bodywt")
    return rows->second.of_year({at.fleet.number, at.morph.number, at.season}, at.year);
  return rows->second.latest({at.fleet.number, at.morph.sex}, at.year);
}

const Values& required_row(const GearAt& at, std::string_view factor) {
  return at.report.required(gear_row(at, factor), fmt::format("{} of {}", factor, at.fleet.name),
                            at.year);
}

/// The sums over lengths of p x and of p w x, where p is the subseason's age-length key, w is
/// weight at length, and x is the factor.
Taken over_lengths(const GearAt& at, std::string_view factor, int subseason) {
  const Report& report = at.report;
  const auto key = report.length_keys.find({at.morph.number, at.season, subseason});
  if (key == report.length_keys.end())
    report.text->refuse(fmt::format("lacks the AGE_LENGTH_KEY that {} needs", at.fleet.name));
  const Values& share = required_row(at, factor);
  const Values& weight = report.weight_at_length.at({at.morph.pattern, at.morph.sex});
  Taken sums{Values(report.ages), Values(report.ages)};
  for (std::size_t bin = 0; bin < share.size(); ++bin) {
    for (int a = 0; a < report.ages; ++a) {
      const double taken = key->second[bin][a] * share[bin];
      sums.numbers[a] += taken;
      sums.weight[a] += taken * weight[bin];
    }
  }
  return sums;
}

/// Asel2 is all that the gear catches, with the lengths of mid-season. Of that, a factor x is
///
///   numbers = Asel2 sum(p x) / sum(p_mid Lsel);   weight = Asel2 bodywt sum(p w x) / sum(p_mid w
///   Lsel)
Taken caught_by_length(const GearAt& at, std::string_view factor, int subseason) {
  const Report& report = at.report;
  Taken taken{required_row(at, "Asel2"), required_row(at, "bodywt")};
  for (int a = 0; a < report.ages; ++a) taken.weight[a] *= taken.numbers[a];
  if (report.empirical_weights || (factor == "Lsel" && subseason == report.mid_subseason))
    return taken;
  const Taken part = over_lengths(at, factor, subseason);
  const Taken whole = over_lengths(at, "Lsel", report.mid_subseason);
  for (int a = 0; a < report.ages; ++a) {
    taken.numbers[a] *= whole.numbers[a] > 0.0 ? part.numbers[a] / whole.numbers[a] : 0.0;
    taken.weight[a] *= whole.weight[a] > 0.0 ? part.weight[a] / whole.weight[a] : 0.0;
  }
  return taken;
}

Taken times(Taken taken, const Values& by_age) {
  for (std::size_t a = 0; a < by_age.size(); ++a) {
    taken.numbers[a] *= by_age[a];
    taken.weight[a] *= by_age[a];
  }
  return taken;
}

/// The factor "Keep" or "Dead". By age, kept = Aret and dead = Aret + (1 - Aret) Amort.
Taken after_discarding(const GearAt& at, std::string_view factor, int subseason) {
  const bool by_length = at.fleet.discards && gear_row(at, factor) != nullptr;
  const Values* retention = at.fleet.discards ? gear_row(at, "Aret") : nullptr;
  if (at.fleet.discards && at.fleet.lands() && !by_length && retention == nullptr)
    at.report.text->refuse(fmt::format("does not say which fish {} discards", at.fleet.name));
  Taken taken = caught_by_length(at, by_length ? factor : "Lsel", subseason);
  if (retention == nullptr) return taken;
  Values share = *retention;
  if (factor == "Dead") {
    const Values& dying = required_row(at, "Amort");
    for (std::size_t a = 0; a < share.size(); ++a) share[a] += (1.0 - share[a]) * dying[a];
  }
  return times(std::move(taken), share);
}

}  // namespace

Taken GearAt::dead() const { return after_discarding(*this, "Dead", report.mid_subseason); }

Taken GearAt::kept() const {
  if (!fleet.lands()) return {Values(report.ages), Values(report.ages)};
  return after_discarding(*this, "Keep", report.mid_subseason);
}

Taken GearAt::indexed(int subseason) const {
  if (gear_row(*this, "Asel2") != nullptr) {
    return fleet.lands() ? after_discarding(*this, "Keep", subseason)
                         : caught_by_length(*this, "Lsel", subseason);
  }
  // 3.24 has no Asel2 for a survey.
  if (!report.empirical_weights)
    return times(over_lengths(*this, "Lsel", subseason), required_row(*this, "Asel"));
  return times(
      {Values(report.ages, 1.0),
       report.required(report.weights.latest({morph.number, season}, year), "MEAN_BODY_WT", year)},
      required_row(*this, "Asel"));
}

}  // namespace seamark::importer::synthesis
