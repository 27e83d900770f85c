#include "mse/host/tac_basis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace seamark::mse {
namespace {

bool can_be_other_than(const om::Parameter& parameter, double value) {
  const auto differs = [&](const om::Distribution& each) {
    return each.low != value || each.high != value;
  };
  if (parameter.given.empty())
    return std::any_of(parameter.by_group.begin(), parameter.by_group.end(), differs);
  return std::any_of(parameter.given.begin(), parameter.given.end(),
                     [&](double given) { return given != value; });
}

/// Whether a fleet's given retention is 0 throughout, as for bycatch.
bool lands_nothing(const om::Model& model, const om::Fleet& fleet) {
  const auto keeps_some = [](const std::shared_ptr<const om::AgeTable>& table) {
    return std::ranges::any_of(table->rows,
                               [](const auto& row) { return std::ranges::max(row) > 0.0; });
  };
  const om::GivenArray& kept = model.array(om::AgeArray::retA, fleet.name);
  return kept.is_set() && std::ranges::none_of(kept.by_group, keeps_some);
}

/// Whether a fleet that the advice does not bind adds to the catch data.
bool unbound_fleets_land(const om::Model& model, const Limits& limits) {
  for (int f = 0; f < model.fleet_count(); ++f) {
    if (!imp::is_among(limits.fleets, f) && !lands_nothing(model, model.fleets[f])) return true;
  }
  return false;
}

/// Such a fleet has no share of a TAC on landings, so any TAC ends its fishing.
void caution_on_bycatch(const om::Model& model, const std::vector<Procedure>& procedures,
                        Problems& warnings) {
  constexpr std::uint64_t kForTacs =
      SEAMARK_BIT(SEAMARK_CATCH) | SEAMARK_BIT(SEAMARK_AVERAGE_CATCH) |
      SEAMARK_BIT(SEAMARK_PREVIOUS_TAC) | SEAMARK_BIT(SEAMARK_ABUNDANCE);
  for (int f = 0; f < model.fleet_count(); ++f) {
    if (!lands_nothing(model, model.fleets[f])) continue;
    std::vector<std::string> names;
    for (const Procedure& procedure : procedures) {
      const bool may_set_tac = (procedure.items() & kForTacs) != 0 ||
                               procedure.declared->name == std::string_view("fixed");
      if (may_set_tac && !procedure.is_reference() && imp::is_among(procedure.limits.fleets, f) &&
          (names.empty() || names.back() != procedure.entry))
        names.push_back(procedure.entry);
    }
    if (names.empty()) continue;
    warnings.push_back(
        {{.file = procedures.front().place.file, .key = "procedures"},
         fmt::format("the fleet {} lands nothing, so any TAC of {} stops it. To let its bycatch go "
                     "on, name the other fleets in `limits: {{fleets: [...]}}`",
                     model.fleets[f].name, fmt::join(names, ", "))});
  }
}

}  // namespace

bool reckons_from_catches(const Procedure& procedure) {
  constexpr std::uint64_t kCatches =
      SEAMARK_BIT(SEAMARK_CATCH) | SEAMARK_BIT(SEAMARK_AVERAGE_CATCH);
  const bool sets_effort = (procedure.items() & SEAMARK_BIT(SEAMARK_PREVIOUS_EFFORT)) != 0;
  return (procedure.items() & kCatches) != 0 && !sets_effort;
}

bool tac_counts_discards(const om::Model& model, const imp::Regulations& advised) {
  if (model.tac_basis != om::TacBasis::removals) return false;
  for (int f = 0; f < model.fleet_count(); ++f) {
    const bool bound = advised.binds(f);
    const auto is_not = [&](double value, std::optional<double> rule, const om::Parameter& own) {
      return bound && rule ? *rule != value : can_be_other_than(own, value);
    };
    const om::Parameters& fleet = model.fleets[f].parameters;
    const bool discards = is_not(0.0, advised.discard_rate, fleet[om::Key::DR]) ||
                          is_not(0.0, advised.lfr, fleet[om::Key::LFR]) ||
                          is_not(1.0, advised.rmaxlen, fleet[om::Key::Rmaxlen]) ||
                          (bound && (advised.lr5 > 0.0 || advised.max_size));
    const auto has = [&](om::AgeArray array) { return model.states(array, model.fleets[f].name); };
    const bool die = is_not(0.0, advised.discard_mortality, model.parameters[om::Key::Fdisc]) ||
                     has(om::AgeArray::Fdisc_array1);
    if ((discards || has(om::AgeArray::retA)) && die) return true;
  }
  return false;
}

void caution_on_tac_basis(const Study& study, const std::vector<Procedure>& procedures,
                          Problems& warnings) {
  const auto warn_of = [&](const char* key, const char* cause, const auto& applies) {
    std::vector<std::string> names;
    for (const Procedure& procedure : procedures) {
      const bool named = !names.empty() && names.back() == procedure.entry;
      if (!named && reckons_from_catches(procedure) && applies(procedure))
        names.push_back(procedure.entry);
    }
    if (names.empty()) return;
    warnings.push_back({{.file = procedures.front().place.file, .key = key},
                        fmt::format("{}, as by {}", cause, fmt::join(names, ", "))});
  };
  caution_on_bycatch(study.model, procedures, warnings);
  bool counts = false;
  for (std::size_t m = 0; m < study.model_count(); ++m)
    counts = counts || tac_counts_discards(study.model_at(m));
  warn_of("tac_basis", kTacCountsDiscards, [&](const Procedure& /*any*/) { return counts; });
  warn_of("procedures",
          "catch data cover all fleets, and a managed fleet takes its tac_share of a TAC. So "
          "wherever the TAC is calculated from past catches, that fleet's catch also follows the "
          "other fleets' catches",
          [&](const Procedure& procedure) {
            return unbound_fleets_land(study.model, procedure.limits);
          });
}

}  // namespace seamark::mse
