#include "cli/performance/conclusion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <map>
#include "cli/console.hpp"
#include "core/text.hpp"
#include "results/scoring/control.hpp"
#include "results/scoring/standing.hpp"

namespace seamark::cli {
namespace {

using results::Standing;

/// The candidates, by where they stand. Reference procedures cannot be adopted.
std::map<Standing, std::vector<std::string>> candidates_by_standing(const jobs::Scores& scores) {
  std::map<Standing, std::vector<std::string>> found;
  for (std::size_t p = 0; p < scores.summary.procedures.size(); ++p) {
    const std::string& name = scores.summary.procedures[p];
    if (std::ranges::count(scores.provenance.reference_procedures, name) > 0) continue;
    Standing standing = results::standing_of(scores.card, p);
    if (standing == Standing::passes_pooled && results::is_in_the_running(scores.card, p))
      standing = Standing::undecided;
    found[standing].push_back(name);
  }
  return found;
}

const char* meet(const std::vector<std::string>& names) {
  return names.size() == 1 ? "meets" : "meet";
}

}  // namespace

std::string conclusion_text(const jobs::Scores& scores) {
  const results::Scorecard& card = scores.card;
  if (card.objectives.empty()) return "";
  auto candidates = candidates_by_standing(scores);
  const std::vector<std::string>& passing = candidates[Standing::passes];
  const std::vector<std::string>& pooled = candidates[Standing::passes_pooled];
  const std::vector<std::string>& undecided = candidates[Standing::undecided];
  const std::vector<std::string>& doubtful = candidates[Standing::cannot_tell];
  const char* const where = card.models.size() > 1 ? " in every model" : "";
  std::string text = scores.procedures_left_out > 0 ? "of the procedures shown, " : "";
  if (!passing.empty()) {
    text += fmt::format("{} {} every objective{}.", listed(passing), meet(passing), where);
  } else {
    text += fmt::format("no candidate has {}met every objective{}.",
                        undecided.empty() && doubtful.empty() ? "" : "clearly ", where);
  }
  if (!pooled.empty()) {
    text += fmt::format(" {} {} them when the models are pooled, but not in each one.",
                        listed(pooled), meet(pooled));
  }
  if (!undecided.empty()) {
    text += fmt::format(" Undecided, because more simulations could pass or fail {}: {}.",
                        undecided.size() == 1 ? "it" : "them", listed(undecided));
  }
  if (!doubtful.empty()) {
    text += fmt::format(" The study cannot judge {}, for the reasons given with the objectives.",
                        listed(doubtful));
  }
  if (!passing.empty() && card.models.empty()) {
    const std::string control = results::control_in_words(card).assurance;
    if (!control.empty()) text += " " + control;
  }
  return "\n" + wrapped("Conclusion: ", printable(text));
}

}  // namespace seamark::cli
