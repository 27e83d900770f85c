#include "jobs/advise/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::jobs {
namespace {

/// The multiple of the highest catch, or of the last historical effort, that is doubted.
constexpr double kDoubtfulRise = 5.0;

void doubt_tac(const mse::Answer& answer, const mse::FisheryData& data,
               std::vector<std::string>& doubts) {
  const double tac = answer.advice.tac;
  const auto note =
      std::ranges::find(answer.notes, "abundance", &std::pair<std::string, double>::first);
  const double stated = data.value(SEAMARK_ABUNDANCE);
  if (tac > stated) {
    doubts.push_back(
        fmt::format("the TAC of {:.4g} is above the 'Current stock abundance' of "
                    "{:.4g}, so it would take more than the whole stock",
                    tac, stated));
  } else if (note != answer.notes.end() && tac > note->second) {
    doubts.push_back(
        fmt::format("the TAC of {:.4g} is above the abundance of {:.4g} that the "
                    "procedure estimates, so it would take more than the whole stock",
                    tac, note->second));
  }
  const std::vector<double> catches = data.positive_values(SEAMARK_CATCH);
  if (!catches.empty() && tac > kDoubtfulRise * std::ranges::max(catches)) {
    doubts.push_back(
        fmt::format("the TAC of {:.4g} is {:.3g} times the highest catch; check the "
                    "units, and that no share is given as a percentage",
                    tac, tac / std::ranges::max(catches)));
  }
}

/// Without Linf, fish are taken to reach at most twice the greatest other length in the data.
void doubt_size_limit(const char* name, double length, bool is_least, const mse::FisheryData& data,
                      std::vector<std::string>& doubts) {
  const bool has_linf = data.value(SEAMARK_LINF) > 0.0;
  double yardstick = has_linf ? data.value(SEAMARK_LINF) : NAN;
  for (const seamark_item item : {SEAMARK_L50, SEAMARK_L95, SEAMARK_LFS, SEAMARK_MEAN_LENGTH}) {
    for (const double each : data.positive_values(item)) {
      if (!has_linf) yardstick = std::fmax(yardstick, each);
    }
  }
  const double longest = has_linf ? yardstick : 2 * yardstick;
  const char* outcome = nullptr;
  if (length > (is_least ? 1 : 3) * longest) {
    outcome = is_least ? "almost no fish could be kept" : "it would protect no fish";
  } else if (length > 0.0 && length < 0.1 * longest) {
    outcome = is_least ? "it would protect no fish" : "almost no fish could be kept";
  }
  if (outcome == nullptr) return;
  doubts.push_back(fmt::format(
      "the size limit {} of {:.4g} is {} {} of {:.4g}, so {}; are all lengths in the same unit?",
      name, length, length > longest ? "above" : "far below",
      has_linf ? "the Linf" : "the data's greatest length", yardstick, outcome));
}

}  // namespace

std::vector<std::string> doubts_about_advice(const mse::Answer& answer,
                                             const mse::FisheryData& data) {
  const seamark_advice& advice = answer.advice;
  const auto is_set = [&](unsigned part) { return (advice.set & part) != 0; };
  std::vector<std::string> doubts;
  if (is_set(SEAMARK_SET_TAC)) doubt_tac(answer, data, doubts);
  if (is_set(SEAMARK_SET_EFFORT) && advice.effort > kDoubtfulRise) {
    doubts.push_back(
        fmt::format("the effort is {:.4g} times the last historical year's; check "
                    "that no share is given as a percentage",
                    advice.effort));
  }
  if (is_set(SEAMARK_SET_LFR)) {
    doubt_size_limit("LFR", advice.lfr, true, data, doubts);
  } else if (is_set(SEAMARK_SET_LR5)) {
    doubt_size_limit("LR5", advice.lr5, true, data, doubts);
  }
  if (is_set(SEAMARK_SET_MAX_SIZE)) doubt_size_limit("HS", advice.max_size, false, data, doubts);
  return doubts;
}

}  // namespace seamark::jobs
