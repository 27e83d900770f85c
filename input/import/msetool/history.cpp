// MSEtool's history, worked out plainly from the saved values. It shares no code with the operating
// model, so that it can test the study that was made of them.
#include <algorithm>
#include <cmath>
#include "input/import/msetool/at_length.hpp"
#include "input/import/msetool/steps.hpp"
#include "input/import/msetool/unfished.hpp"

namespace seamark::importer {
namespace {

/// Whether F is the same in both areas, so that they act as one.
bool is_fished_evenly(const SavedModel& saved) {
  const BySimulation share = saved.fixed("Frac_area_1");
  const BySimulation targeting = saved.fixed("Spat_targ");
  const RValue& closed = saved.slot("MPA");
  if (saved.has("mov") || !share || share.values != saved.fixed("Size_area_1").values) return false;
  if (saved.has("MPA") || closed.numbers == Numbers{1.0} || folded(closed.text()).starts_with('t'))
    return false;
  return share.values == Numbers{0.5} || targeting.values == Numbers{1.0};
}

class SavedHistory {
 public:
  struct Totals {
    Numbers ssb;
    Numbers removals;
  };

  explicit SavedHistory(const SavedModel& saved)
      : saved_(saved),
        biology_(saved),
        selected_(saved_selectivity(saved)),
        retained_(saved_retention(saved)),
        dead_(saved.schedule("V_real")),
        dying_(saved.schedule("Fdisc_array1")),
        catch_weight_(saved.has("Wt_age_C") ? saved.schedule("Wt_age_C") : biology_.weight),
        effort_(saved.given("Find", {saved.nyears})),
        deviations_(saved.given("Perr_y", {saved.ages - 1 + saved.years()})) {}

  [[nodiscard]] bool has_fixed_drivers() const {
    return effort_ && deviations_ && (q_ || depletion_);
  }

  [[nodiscard]] bool is_fixed() const {
    const bool has_gear =
        dead_ || (selected_ && retained_ && discarded_ && (dying_ || fdisc_ || keeps_all()));
    return has_fixed_drivers() && biology_.is_given() && has_gear && r0_ && h_ && max_f_ &&
           is_fished_evenly(saved_);
  }

  [[nodiscard]] double ssb0(int sim) const {
    return r0_(sim) * biology_.unfished_eggs(sim, biology_.a50(sim));
  }

  /// Without qs, q is that at which the last year's SSB is D SSB0, by bisection on ln q.
  [[nodiscard]] Totals totals(int sim) const {
    if (q_) return totals_at(sim, q_(sim));
    double low = 1e-5;
    double high = 15.0;
    for (int step = 0; step < 50; ++step) {
      const double q = std::sqrt(low * high);
      (totals_at(sim, q).ssb.back() > depletion_(sim) * ssb0(sim) ? low : high) = q;
    }
    return totals_at(sim, low);
  }

 private:
  [[nodiscard]] bool keeps_all() const {
    return discarded_.values == Numbers{0.0} && std::ranges::min(retained_.values) == 1.0;
  }

  /// kept = V retA (1 - DR),   dead = kept + (V - kept) Fdisc
  [[nodiscard]] double dead(int sim, int age, int year) const {
    if (dead_) return dead_(sim, age, year);
    const double caught = selected_(sim, age, year);
    const double kept = caught * retained_(sim, age, year) * (1.0 - discarded_(sim));
    if (kept == caught) return kept;
    return kept + (caught - kept) * (dying_ ? dying_(sim, age, year) : fdisc_(sim));
  }

  /// R / R0 at x = SSB / SSB0: 4 h x / (1 - h + (5 h - 1) x), or Ricker's x (5 h)^(1.25 (1 - x)).
  [[nodiscard]] double relative_recruits(int sim, double x) const {
    const double h = h_(sim);
    if (curve_(sim) == 2.0) return x * std::pow(5.0 * h, 1.25 * (1.0 - x));
    return 4.0 * h * x / (1.0 - h + (5.0 * h - 1.0) * x);
  }

  /// N is at the start of the year, rates are per year, and t is the spawning time:
  ///
  ///   F = min(maxF, q Find dead),   Z = M + F
  ///   SSB = sum over ages from 1 of N exp(-Z t) eggs,   and it gives the same year's recruits
  ///   removals = sum of N Wt_age_C (F / Z) (1 - exp(-Z))
  [[nodiscard]] Totals totals_at(int sim, double q) const {
    const int oldest = saved_.ages - 1;
    const double unfished = ssb0(sim);
    Numbers n = biology_.survivorship(sim, 0);
    for (int a = 0; a <= oldest; ++a) n[a] *= r0_(sim) * deviations_(sim, oldest - a);
    Totals totals{Numbers(saved_.nyears), Numbers(saved_.nyears)};
    for (int y = 0; y < saved_.nyears; ++y) {
      Numbers next(n.size());
      for (int a = oldest; a >= 0; --a) {
        const double f = std::min(max_f_(sim), q * effort_(sim, y) * dead(sim, a, y));
        const double z = biology_.m(sim, a, y) + f;
        if (a > 0) {
          totals.ssb[y] +=
              n[a] * std::exp(-z * biology_.spawn_time(sim)) * biology_.eggs(sim, a, y);
        } else if (y > 0) {
          n[0] = r0_(sim) * relative_recruits(sim, totals.ssb[y] / unfished) *
                 deviations_(sim, oldest + y);
        }
        if (f > 0.0) totals.removals[y] -= n[a] * catch_weight_(sim, a, y) * f / z * std::expm1(-z);
        if (a < oldest || biology_.plus_group) next[std::min(a + 1, oldest)] += n[a] * std::exp(-z);
      }
      n = next;
    }
    return totals;
  }

  const SavedModel& saved_;
  SavedBiology biology_;
  BySimulation selected_;
  BySimulation retained_;
  const BySimulation& dead_;
  const BySimulation& dying_;
  const BySimulation& catch_weight_;
  const BySimulation& effort_;
  const BySimulation& deviations_;
  BySimulation q_ = saved_.given("qs");
  BySimulation depletion_ = saved_.fixed("D");
  BySimulation r0_ = saved_.fixed("R0");
  BySimulation h_ = saved_.fixed("hs", "h");
  BySimulation curve_ = saved_.fixed("SRrel");
  BySimulation max_f_ = saved_.fixed("maxF");
  BySimulation discarded_ = saved_.fixed("DR");
  BySimulation fdisc_ = saved_.fixed("Fdisc");
};

}  // namespace

void report_history(const SavedModel& saved, Assessment& made) {
  constexpr int kReplayed = 3;
  constexpr double kTolerance = 1e-3;
  using enum Reported::Quantity;
  if (const BySimulation time = saved.fixed("spawn_time_frac"); std::ranges::max(time.values) > 0.0)
    made.remark(Remark::approximated,
                "The first year's SSB is after fishing up to the spawning "
                "time, as in later years. MSEtool leaves that year's fishing out of it.");
  const SavedHistory history(saved);
  if (!history.is_fixed()) {
    if (history.has_fixed_drivers())
      made.remark(Remark::left_out,
                  "The replay of the history. It needs arrays for the biology and "
                  "the gear, no range in R0, h or the discards, and even fishing over the areas.");
    return;
  }
  made.replayed_against =
      "MSEtool's equations, worked out apart from the study (an object holds no results)";
  for (int sim = 0; sim < std::min(kReplayed, saved.nsim); ++sim) {
    const SavedHistory::Totals totals = history.totals(sim);
    made.reported.push_back({ssb, totals.ssb, kTolerance, "", sim});
    made.reported.push_back({removals, totals.removals, kTolerance, "", sim});
    made.reported.push_back({ssb0, {history.ssb0(sim)}, kTolerance, "", sim});
  }
}

}  // namespace seamark::importer
