#include "cli/performance/conclusion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/console.hpp"
#include "core/text.hpp"
#include "results/scoring/control.hpp"

namespace seamark::cli {
namespace {

/// Whether it passes, or could with more simulations.
bool is_in_the_running(const results::Scorecard& card, std::size_t procedure) {
  if (results::Pool(card.models).has_weight() &&
      card.reliance[procedure].doubt != results::Doubt::none)
    return false;
  if (card.models.empty()) return !card.is_ruled_out(procedure);
  const auto rules_out = [&](const results::Scorecard& own) { return own.is_ruled_out(procedure); };
  return std::ranges::none_of(card.by_model, rules_out) && card.doubts_by_model(procedure).empty();
}

}  // namespace

std::string conclusion_text(const jobs::Scores& scores) {
  const results::Scorecard& card = scores.card;
  if (card.objectives.empty()) return "";
  const std::vector<std::string>& procedures = scores.summary.procedures;
  std::vector<std::string> settled;
  std::vector<std::string> undecided;
  for (std::size_t p = 0; p < procedures.size(); ++p) {
    if (std::ranges::count(scores.provenance.reference_procedures, procedures[p]) > 0 ||
        !is_in_the_running(card, p))
      continue;
    const bool is_settled =
        card.models.empty() ? card.is_settled(p) : card.is_settled_in_every_model(p);
    (is_settled ? settled : undecided).push_back(procedures[p]);
  }
  const char* const where = card.models.size() > 1 ? " in every model" : "";
  std::string text = scores.procedures_left_out > 0 ? "of the procedures shown, " : "";
  if (settled.empty()) {
    text += fmt::format("no candidate has clearly met every objective{}.", where);
  } else {
    text += fmt::format("{} {} every objective{}.", fmt::join(settled, ", "),
                        settled.size() == 1 ? "meets" : "meet", where);
  }
  if (!undecided.empty()) {
    text += fmt::format(" Undecided, because more simulations could pass or fail {}: {}.",
                        undecided.size() == 1 ? "it" : "them", fmt::join(undecided, ", "));
  }
  const std::string control = results::control_in_words(card).assurance;
  if (!settled.empty() && !control.empty()) text += " " + control;
  return "\n" + wrapped("Conclusion: ", printable(text));
}

}  // namespace seamark::cli
