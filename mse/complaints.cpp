#include "mse/complaints.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>

#include "mse/adoption.hpp"
#include "mse/host/tac_basis.hpp"
#include "om/length_grid.hpp"

namespace seamark::mse {

const Answer& Complaints::consult(Advisor& advisor, const Consultation& call) {
  const Answer& answer = advisor.advise(call.data, call.occasion);
  if (call.model.has_given_bins()) check_size_limits(answer.advice, call);
  if (answer.status == SEAMARK_OK) {
    check_limits_apply(advisor.procedure().limits, answer.advice.set, call);
    check_dead_discards(advisor.procedure(), answer.advice, call);
  }
  if (answer.warnings.empty()) return answer;  // A call without advice always has a cause.
  const Kind kind = answer.status == SEAMARK_OK ? Kind::warning : Kind::failure;
  add({call.procedure, kind, call.sim, call.occasion.year, answer.warnings.back()});
  return answer;
}

void Complaints::check_size_limits(const seamark_advice& advice, const Consultation& call) {
  const auto check = [&](unsigned part, double length, double span) {
    const auto width =
        (advice.set & part) != 0 ? om::bin_too_wide(call.model, length, span) : std::nullopt;
    if (!width) return;
    add({call.procedure, Kind::coarse_bins, call.sim, call.occasion.year,
         fmt::format(
             "CAL_bins are {:g} wide at {:.4g}, which is too coarse; give finer bins, or omit them",
             *width, length)});
  };
  check(SEAMARK_SET_LFR, advice.lfr,
        (advice.set & SEAMARK_SET_LR5) != 0 ? advice.lfr - advice.lr5 : 0.0);
  check(SEAMARK_SET_LFS, advice.lfs,
        (advice.set & SEAMARK_SET_L5) != 0 ? advice.lfs - advice.l5 : 0.0);
  check(SEAMARK_SET_MAX_SIZE, advice.max_size, 0.0);
}

void Complaints::check_limits_apply(const Limits& limits, unsigned set, const Consultation& call) {
  const auto sets = [&](unsigned parts) { return (set & parts) != 0; };
  const auto complain = [&](const char* cause) {
    add({call.procedure, Kind::idle_limits, call.sim, call.occasion.year, cause});
  };
  const bool bounds_tac = limits.min_tac || limits.max_tac;
  const bool bounds_change = limits.max_rise || limits.max_fall;
  if (bounds_change && sets(SEAMARK_LIFT_TAC | SEAMARK_LIFT_EFFORT))
    complain("max_rise and max_fall do not apply to the lifting of a TAC or an effort limit");
  if (set == 0 || sets(SEAMARK_SET_TAC)) return;
  if (bounds_tac) complain("min_tac and max_tac apply only to a TAC, and it set none");
  if (bounds_change && !sets(SEAMARK_SET_EFFORT | SEAMARK_SET_FLEET_EFFORT))
    complain("max_rise and max_fall apply only to a TAC or to effort, and it set neither");
  if (limits.carry_over > 0.0 && !sets(SEAMARK_LIFT_TAC))
    complain("carry_over applies only to a TAC, and it set none");
}

/// Dead discards under the fleets' own gear are warned of before the run.
void Complaints::check_dead_discards(const Procedure& procedure, const seamark_advice& advice,
                                     const Consultation& call) {
  constexpr unsigned kAmounts = SEAMARK_SET_TAC | SEAMARK_SET_EFFORT;
  if ((advice.set & ~kAmounts) == 0 && !call.standing.changes_gear()) return;
  if (call.model.tac_basis != om::TacBasis::removals || !reckons_from_catches(procedure)) return;
  if ((advice.set & SEAMARK_SET_TAC) == 0 && !call.standing.tac) return;
  imp::Regulations gear = call.standing;
  adopt_gear(advice, gear);
  if (gear.changes_gear() && tac_counts_discards(call.model, gear) &&
      !tac_counts_discards(call.model))
    add({call.procedure, Kind::dead_discards, call.sim, call.occasion.year, kTacCountsDiscards});
}

void Complaints::add(const Complaint& complaint) {
  const auto [kept, added] = first_.try_emplace({complaint.procedure, complaint.kind}, complaint);
  if (!added && complaint.sim < kept->second.sim) kept->second = complaint;
}

void Complaints::merge(const Complaints& others) {
  for (const auto& other : others.first_) add(other.second);
}

std::string Complaints::pack() const {
  std::string packed;
  for (const auto& [key, each] : first_) {
    packed += fmt::format("{} {} {} {} {}", each.procedure, static_cast<int>(each.kind), each.sim,
                          each.year, each.text) +
              '\0';
  }
  return packed;
}

void Complaints::unpack(std::string_view packed) {
  std::istringstream in{std::string(packed)};
  Complaint each{};
  for (int kind = 0; in >> each.procedure >> kind >> each.sim >> each.year;) {
    each.kind = static_cast<Kind>(kind);
    std::getline(in.ignore(), each.text, '\0');
    add(each);
  }
}

std::vector<std::string> Complaints::messages(const std::vector<Procedure>& procedures) const {
  constexpr std::array kDeeds{"was lost",
                              "gave no valid advice",
                              "warned",
                              "set a size limit that the length bins cannot resolve",
                              "gave advice that its limits cannot restrain",
                              "advised gear that leaves dead discards"};
  std::vector<std::string> lines;
  for (const auto& [key, each] : first_) {
    lines.push_back(
        fmt::format("{} first {} in simulation {}, year {}: {}", procedures[each.procedure].name,
                    kDeeds[static_cast<int>(each.kind)], each.sim + 1, each.year, each.text));
  }
  return lines;
}

}  // namespace seamark::mse
