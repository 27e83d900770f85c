#include "mse/closed_loop.hpp"

#include <cmath>
#include <limits>
#include <optional>

#include "imp/carry_over.hpp"
#include "mse/adoption.hpp"
#include "mse/data_feed.hpp"
#include "mse/estimate_fields.hpp"
#include "mse/host/items.hpp"
#include "mse/host/missing_lengths.hpp"
#include "mse/series_recorder.hpp"
#include "mse/survey_fields.hpp"
#include "results/scoring/summary.hpp"

namespace seamark::mse {
namespace {

class Projection {
 public:
  Projection(Simulation& simulation, const Procedure& procedure, int position, const Fields& fields,
             results::Block& block)
      : simulation_(simulation),
        world_(*simulation.world),
        procedure_(procedure),
        position_(position),
        fields_(fields),
        block_(block),
        streams_(streams_for(procedure.items()) | procedure.also_observed),
        stream_(world_.draws.stream().with("procedure").with(procedure.declared->name)),
        advisor_(procedure),
        feed_(simulation, procedure),
        population_(simulation.history_end),
        fishery_(world_),
        equilibrium_(om::make_equilibrium(world_)),
        mix_(world_),
        rules_{.open = std::vector<double>(world_.model.areas, 1.0),
               .fleets = procedure.limits.fleets,
               .catch_scale = simulation.catch_scale},
        recorder_(block, fields.projection, position, simulation.index),
        tac_(block.row(fields.tac, position, simulation.index)),
        msy_(simulation.references.msy_by_year[world_.model.nyears]) {}

  void run(Consult consult) {
    const om::Model& model = world_.model;
    const Limits& limits = procedure_.limits;
    const int interval = limits.interval.value_or(simulation_.study.interval);
    int next_call = simulation_.study.first_advice_year(limits) - model.calendar_year(model.nyears);
    const int last_call = next_call + (model.proyears - 1 - next_call) / interval * interval;
    for (int t = 0; t < model.proyears; ++t) {
      unsigned events = 0;
      population_.advance();
      if (t == next_call) {
        events = seek_advice(consult);
        next_call += interval;
      }
      implement();
      if (kills_nothing_) events |= results::kNoMsy;
      const double f = fish();
      mix_.measure(fishery_.harvest());
      if (mix_.has_moved() && mix_.change_in_selectivity() > results::kLargeChangeOfMix)
        ++years_off_mix_;
      const double effort = imp::realised_effort(world_, fishery_, population_.year, all_fleets_);
      bound_effort_ = rules_.fleets.empty()
                          ? effort
                          : imp::realised_effort(world_, fishery_, population_.year, rules_);
      if (t < last_call || procedure_.also_observed.any())
        simulation_.observer.record(population_, fishery_, effort, streams_);
      for (obs::Survey& survey : simulation_.surveys)
        survey.record(population_, fishery_.harvest());
      recorder_.record(t, population_, fishery_, f, effort, events);
      recorder_.record_status(t, msy_, simulation_.references.msy, spr(f));
      tac_[t] = rules_.tac.value_or(std::numeric_limits<double>::quiet_NaN());
      close_year();
    }
  }

  [[nodiscard]] const SeriesRecorder& recorder() const { return recorder_; }
  [[nodiscard]] int years_off_mix() const { return years_off_mix_; }

 private:
  [[nodiscard]] double spr(double f) {
    const om::References& references = simulation_.references;
    if (!recorder_.wants_spr() && !references.spr_leaves_a_trace) return NAN;
    return references.spr(*equilibrium_, mix_, fishery_.harvest(), population_.year, f);
  }

  /// This year's landings if they are given, or else null.
  [[nodiscard]] const imp::InterimCatch* interim() const {
    const std::vector<imp::InterimCatch>& given = simulation_.study.interim;
    const int t = population_.year - world_.model.nyears;
    return t < std::ssize(given) ? &given[t] : nullptr;
  }

  [[nodiscard]] const imp::Baseline& baseline() const {
    return recent_ ? *recent_ : simulation_.last_historical_year;
  }

  /// Keeps what later years need to know of this one.
  void close_year() {
    if (interim() != nullptr || has_lifted_) {
      recent_.emplace().record(world_, fishery_, population_.year);
      recent_->catch_scale = rules_.catch_scale;
    }
    if (const std::optional<double> share = procedure_.limits.carry_over)
      imp::carry_over(world_, fishery_, *share, rules_);
  }

  /// The procedure sees data up to the year before, less its lag. Returns the call's events.
  unsigned seek_advice(Consult consult) {
    const Study& study = simulation_.study;
    const int year = population_.year;
    if ((procedure_.items() & kTruthItems) != 0) implement();  // For this year's MSY.
    const bool from_landings =
        (procedure_.declared->flags & SEAMARK_PROCEDURE_STARTS_FROM_LANDINGS) != 0;
    const om::TacBasis basis = from_landings ? om::TacBasis::landings : world_.model.tac_basis;
    const int rows = year - procedure_.limits.lag;
    const seamark_data& data = feed_.at({.rows = rows,
                                         .previous_tac = previous_tac(rules_, baseline(), basis),
                                         .previous_effort = bound_effort_,
                                         .true_ssb = population_.total.ssb,
                                         .true_msy = msy_});
    // Advice from the real data alone is one decision, which every simulation shares with `advise`.
    const bool is_real = study.past && year == world_.model.nyears;
    const Occasion occasion{
        .stream = is_real ? real_advice_stream(procedure_) : stream_.with(year),
        .year = world_.model.calendar_year(year),
        .reps = study.reps,
        .pstar = study.pstar,
        .ssb0 = world_.stock_recruit.ssb0 * rules_.catch_scale,
        .fleets = world_.shape.fleets,
        .setting = study.past ? Occasion::Setting::real_past : Occasion::Setting::simulated};
    const Answer& answer =
        consult(advisor_, {simulation_.index, position_, data, occasion, world_.model, rules_});
    if (answer.status != SEAMARK_OK) return results::kAdvised | results::kFailedAdvice;
    refuse_advice_in_lengths(answer.advice, world_.model, procedure_.name, procedure_.place);
    if (procedure_.records_estimates())
      store_estimates(answer.estimates, rows, simulation_, fields_, position_, block_);
    has_lifted_ = has_lifted_ || lifts_a_limit(answer.advice, rules_);
    const bool limited = adopt(answer.advice, procedure_.limits, world_, baseline(), rules_);
    return results::kAdvised | (answer.warnings.empty() ? 0U : results::kWarned) |
           (limited ? results::kLimited : 0U);
  }

  /// Gives the fleets their orders, and finds MSY under the gear that they will use. Gear that
  /// kills nothing has no MSY, so that of the fleets' own gear stands in.
  [[gnu::always_inline]] void implement() {
    const int year = population_.year;
    if (const imp::InterimCatch* landings = interim()) {
      imp::order_interim(world_, fishery_, year, *landings, rules_.catch_scale);
    } else {
      simulation_.implementation.direct(fishery_, year, rules_, procedure_.is_reference());
    }
    equilibrium_->set_year(year, fishery_.harvest());
    const om::Msy& under_own_gear = simulation_.references.msy_by_year[year];
    msy_ = rules_.changes_gear() ? equilibrium_->msy() : under_own_gear;
    kills_nothing_ = msy_.ssb > 0.0 && msy_.yield <= 0.0;
    if (kills_nothing_) msy_ = under_own_gear;
  }

  /// Returns the reported F.
  double fish() {
    if (rules_.f_over_fmsy) {
      const double wanted = *rules_.f_over_fmsy * msy_.f;
      if (fishery_.fish_at_reported_f(population_, wanted, rules_.fleets)) return wanted;
    } else {
      fishery_.fish(population_);
    }
    return fishery_.harvest().reported_f(population_);
  }

  Simulation& simulation_;
  const om::World& world_;
  const Procedure& procedure_;
  int position_;
  const Fields& fields_;
  results::Block& block_;
  obs::Streams streams_;
  StreamKey stream_;
  Advisor advisor_;
  DataFeed feed_;
  om::Population population_;
  om::Fishery fishery_;
  std::unique_ptr<om::Equilibrium> equilibrium_;
  om::FleetMix mix_;
  int years_off_mix_ = 0;
  imp::Regulations rules_;
  const imp::Regulations all_fleets_{};  ///< Which bind every fleet.
  SeriesRecorder recorder_;
  std::span<double> tac_;
  om::Msy msy_;
  bool kills_nothing_ = false;           ///< Whether this year's gear does.
  bool has_lifted_ = false;              ///< From then on, the baseline is always the latest year.
  std::optional<imp::Baseline> recent_;  ///< In place of the last historical year.
  double bound_effort_ = 1.0;            ///< Last year's, of the fleets that the advice binds.
};

}  // namespace

void project(Simulation& simulation, const Procedure& procedure, int position, const Fields& fields,
             results::Block& block, Consult consult) {
  Projection projection(simulation, procedure, position, fields, block);
  clear_estimates(simulation, fields, position, block);
  projection.run(consult);
  store_survey_projection(simulation, fields, position, block);
  for (const auto& [field, event] : fields.event_counts) {
    block.row(field, position, simulation.index)[0] = projection.recorder().count(event);
  }
  if (fields.years_off_mix >= 0)
    block.row(fields.years_off_mix, position, simulation.index)[0] = projection.years_off_mix();
}

}  // namespace seamark::mse
