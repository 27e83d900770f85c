// What a model without lengths cannot have.
#include <algorithm>
#include <array>
#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

constexpr const char* kNeedsLengths =
    "needs lengths, but the model has none; give stock.Linf, stock.K and stock.t0";

/// Whether a stated key asks for lengths. One that restates its default does not.
bool asks_for_lengths(const om::Declaration& key, const om::Parameter& parameter) {
  using enum om::Key;
  constexpr std::array kTopics{"Growth",
                               "Weight",
                               "Selectivity",
                               "Selectivity by period",
                               "Logistic selectivity",
                               "Varying selectivity"};
  constexpr std::array kKeys{L50, L50_95, Mexp, LR5, LFR, Rmaxlen, CAL_nsamp, CAL_bins};
  const bool of_length =
      std::ranges::count(kTopics, key.topic) > 0 || std::ranges::count(kKeys, key.key) > 0;
  return of_length && parameter.stated && (!key.fallback || can_differ(parameter, *key.fallback));
}

}  // namespace

void check_lengths_exist(const om::Model& model, Findings& findings) {
  const om::Parameters& stock = model.parameters;
  if (!does_without_lengths(model)) {
    if (!stock[om::Key::a].stated && can_differ(stock[om::Key::Mexp], 0.0) &&
        model.states(om::AgeArray::Wt_age))
      findings.error(stock[om::Key::Mexp].place,
                     "follows the weight at mid-year, so it needs a and b");
    return;
  }
  for (const om::Declaration& key : om::declarations()) {
    for (int fleet = 0; fleet < copies_of(model, key.key); ++fleet) {
      const om::Parameter& parameter = entry(model, key.key, fleet);
      if (asks_for_lengths(key, parameter)) findings.error(parameter.place, kNeedsLengths);
    }
  }
  if (model.states(om::AgeArray::Len_age))
    findings.error(model.array(om::AgeArray::Len_age).place, kNeedsLengths);
  for (const om::Series series : {om::Series::Linfarray, om::Series::Karray}) {
    if (stock[series].empty()) continue;
    findings.error({stock[om::Key::maxage].place.file, 0,
                    "cpars." + std::string(om::declaration(series).name)},
                   kNeedsLengths);
  }
  for (const om::Survey& survey : model.surveys) {
    if (survey.drawn.contains("L5") || survey.drawn.contains("SL50"))
      findings.error(survey.place, std::string("its selectivity ") + kNeedsLengths);
  }
}

}  // namespace seamark::input
