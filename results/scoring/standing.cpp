#include "results/scoring/standing.hpp"

#include <algorithm>

namespace seamark::results {

bool is_ruled_out_in_a_model(const Scorecard& card, std::size_t procedure) {
  return std::ranges::any_of(card.by_model,
                             [&](const Scorecard& own) { return own.is_ruled_out(procedure); });
}

bool is_in_the_running(const Scorecard& card, std::size_t procedure) {
  if (Pool(card.models).has_weight() && card.reliance[procedure].doubt != Doubt::none) return false;
  if (card.models.empty()) return !card.is_ruled_out(procedure);
  return !is_ruled_out_in_a_model(card, procedure) && card.doubts_by_model(procedure).empty();
}

Standing standing_of(const Scorecard& card, std::size_t procedure) {
  const bool pools = Pool(card.models).has_weight();
  const Doubt doubt = card.reliance[procedure].doubt;
  if (doubt == Doubt::no_advice || doubt == Doubt::undeclared_item) return Standing::no_advice;
  if (card.objectives.empty()) return Standing::untested;
  const bool in_the_running = is_in_the_running(card, procedure);
  if (in_the_running && (card.models.empty() ? card.is_settled(procedure)
                                             : card.is_settled_in_every_model(procedure))) {
    return Standing::passes;
  }
  if (pools && doubt != Doubt::none) return Standing::cannot_tell;
  if (pools && card.is_ruled_out(procedure)) return Standing::fails;
  if (pools && card.is_settled(procedure)) return Standing::passes_pooled;
  if (in_the_running) return Standing::undecided;
  return is_ruled_out_in_a_model(card, procedure) ? Standing::fails_in_a_model
                                                  : Standing::cannot_tell;
}

}  // namespace seamark::results
