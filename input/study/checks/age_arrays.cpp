// Rules on the keys that arrays by age and year take the place of.
#include <fmt/format.h>

#include <algorithm>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::AgeArray;
using om::Key;

void check_given_mortality(const om::Model& model, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::M_ageArray);
  if (!given.is_set()) return;
  if (!model.parameters[om::Series::Marray].empty())
    findings.error(given.place, "and cpars.Marray both give each year's M; keep one");
  for (const Key key : {Key::Msd, Key::Mgrad, Key::Mexp}) {
    if (can_differ(model.parameters[key], 0.0))
      findings.warn(model.parameters[key].place, "has no effect, because cpars has M_ageArray");
  }
}

void check_given_weights(const om::Model& model, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::Wt_age);
  if (given.is_set() && model.has_pulse() && !model.array(AgeArray::Wt_age_C).is_set()) {
    findings.error(given.place,
                   "is at the start of the year, but a pulse is at mid-year; give Wt_age_C too");
  }
  const auto shifts_growth = [](const om::Regime& regime) {
    return regime.series == om::Series::Linfarray || regime.series == om::Series::Karray;
  };
  if (std::ranges::none_of(model.regimes, shifts_growth)) return;
  for (const AgeArray array : {AgeArray::Wt_age, AgeArray::Wt_age_C, AgeArray::Fec_age}) {
    if (!model.array(array).is_set()) continue;
    findings.error(model.array(array).place,
                   "cannot follow a regime in Linf or K; put the shift in the array instead");
  }
}

}  // namespace

void check_age_arrays(const om::Model& model, Findings& findings) {
  check_given_mortality(model, findings);
  check_given_weights(model, findings);
  for (const AgeArray array : {AgeArray::Mat_age, AgeArray::Fec_age}) {
    const om::GivenArray& given = model.array(array);
    const auto spawns_at_0 = [](const std::vector<double>& row) { return row.front() > 0.0; };
    if (given.is_set() && std::ranges::any_of(given.by_sex.front()->rows, spawns_at_0))
      findings.warn(given.place, "is above 0 at age 0, but recruits do not spawn, so 0 is used");
  }
}

}  // namespace seamark::input
