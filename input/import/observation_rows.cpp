// The Obs sheet: sample sizes, and parameters whose meaning has changed.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/import/draft.hpp"

namespace seamark::importer {
namespace {

/// DLMtool drew the bias in biomass from a log-uniform range of multipliers, and MSEtool draws it
/// from a CV. The logarithm keeps its variance:
///
///   s^2 = ln(high / low)^2 / 12,   CV = sqrt(exp(s^2) - 1)
void read_biomass_bias(Draft& draft) {
  const std::string key = "Btbiascv";
  if (!draft.acts(key) || draft.entries.at(key).values.size() < 2) return;
  const double low = draft.low(key);
  const double high = draft.high(key);
  const std::string range = yaml_list({low, high});
  if (low <= 0.0 || low > 1.0 || high < 1.0) {
    draft.note(Change::reinterpreted, key,
               range + " does not span 1, so it is read as a CV, not as DLMtool's multipliers");
    return;
  }
  const double cv = std::sqrt(std::expm1(std::pow(std::log(high / low), 2) / 12.0));
  draft.set(key, {std::round(cv * 1e4) / 1e4});
  draft.note(Change::reinterpreted, key,
             fmt::format("{} is DLMtool's range of multipliers, and becomes the CV of the same "
                         "spread, {}",
                         range, yaml_number(draft.low(key))));
}

void check_sample(const std::string& stem, Draft& draft) {
  const std::string size = stem + "_nsamp";
  const std::string effective = stem + "_ESS";
  if (!draft.has(effective)) {
    if (draft.acts(size))
      draft.note(Change::defaulted, effective, "is not given, so it is " + size);
    return;
  }
  const double least = draft.has(size) ? draft.low(size) : 0.0;
  const double most = draft.has(size) ? draft.high(size) : 0.0;
  if (draft.low(effective) < most || draft.high(effective) <= least) return;
  draft.note(
      Change::reinterpreted, effective,
      fmt::format("{} is above {}, so it is lowered to {}",
                  yaml_list(draft.entries.at(effective).values), size, yaml_list({least, most})));
  draft.set(effective, {least, most});
}

}  // namespace

void read_observation(Draft& draft) {
  read_biomass_bias(draft);
  check_sample("CAA", draft);
  check_sample("CAL", draft);
}

}  // namespace seamark::importer
