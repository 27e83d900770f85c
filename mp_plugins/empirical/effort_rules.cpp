// Rules that multiply last year's effort. Those on mean length need every year of their means.
#include "signals.hpp"

namespace seamark::mp {
namespace {

/// Effort = max(min_effort, E x multiplier). E is the previous effort, or 1 if there is none, and
/// both are relative to the last historical year.
class EffortChange {
 public:
  explicit EffortChange(const Parameters& given) : least_(given.number("min_effort")) {}

  static Declaration& declare(Declaration& rule) {
    return rule.wants({SEAMARK_PREVIOUS_EFFORT})
        .parameter(
            amount("min_effort", "the lowest effort, relative to the last historical", 0.01));
  }

  [[nodiscard]] double effort(const Data& data, double multiplier) const {
    const double previous = data.value(SEAMARK_PREVIOUS_EFFORT);
    return std::max((is_missing(previous) ? 1.0 : previous) * multiplier, least_);
  }

 private:
  double least_;
};

Parameter effort_cap(double fallback) {
  return share("cap", "the largest relative change in effort", fallback);
}

/// The multiplier is depletion / target, held within `cap` of 1.
class DepletionEffort {
 public:
  explicit DepletionEffort(const Parameters& given)
      : change_(given), target_(given.number("target")), cap_(given.number("cap")) {
    if (target_ <= 0.0) throw std::invalid_argument("target must be above 0");
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double depletion = data.value(SEAMARK_DEPLETION);
    if (!known(call, depletion, "the current depletion is missing")) return;
    advice.set_effort(change_.effort(data, capped(depletion / target_, 1, cap_)));
  }

 private:
  EffortChange change_;
  double target_;
  double cap_;
};

/// The multiplier is last(I, years) / Iref, held within `cap` of 1. Replicates give it the index's
/// CV, and the advice is their mean.
class ReferenceIndexEffort {
 public:
  explicit ReferenceIndexEffort(const Parameters& given)
      : change_(given), years_(given.integer("years")), cap_(given.number("cap")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double multiplier =
        capped(index_over_target(data, call, years_, Gaps::kRefused), 1, cap_);
    if (call.declined() || !can_draw(data, call, SEAMARK_INDEX)) return;
    Draw draw(call);
    double sum = 0.0;
    for (int replicate = 0; replicate < call.reps(); ++replicate) {
      sum += change_.effort(data, draw.lognormal(multiplier, index_cv(data)));
    }
    advice.set_effort(sum / call.reps());
  }

 private:
  EffortChange change_;
  int years_;
  double cap_;
};

/// The multiplier is the target curve of recent over historical level, held within `cap` of 1.
template <seamark_item kSignal>
class TargetEffort {
 public:
  explicit TargetEffort(const Parameters& given)
      : change_(given), curve_(given), years_(given.integer("years")), cap_(given.number("cap")) {}

  static Declaration& offer(Library& library, const char* name, const char* summary) {
    Declaration& rule = library.add<TargetEffort>(name, summary).parameter(window(5));
    return EffortChange::declare(TargetCurve::declare(rule, kSignal).parameter(effort_cap(0.15)));
  }

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double ratio = recent_over_historical(data, call, kSignal, years_, Gaps::kRefused);
    if (!call.declined()) advice.set_effort(change_.effort(data, capped(curve_(ratio), 1, cap_)));
  }

 private:
  EffortChange change_;
  TargetCurve curve_;
  int years_;
  double cap_;
};

/// The multiplier is the step for recent over historical mean length.
class StepEffort {
 public:
  explicit StepEffort(const Parameters& given)
      : change_(given), steps_(given), years_(given.integer("years")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double ratio =
        recent_over_historical(data, call, SEAMARK_MEAN_LENGTH, years_, Gaps::kRefused);
    if (!call.declined()) advice.set_effort(change_.effort(data, steps_(ratio)));
  }

 private:
  EffortChange change_;
  Steps steps_;
  int years_;
};

/// The multiplier is (1 - reduction) (1 - weight + weight last(L, years) / Lopt).
class OptimalLengthEffort {
 public:
  explicit OptimalLengthEffort(const Parameters& given)
      : change_(given),
        years_(given.integer("years")),
        reduction_(given.number("reduction")),
        weight_(given.number("weight")) {}

  void advise(const Data& data, Call& call, Advice& advice) const {
    const double lopt = optimal_length(data, call);
    const double length = signal_mean(data.series(SEAMARK_MEAN_LENGTH).last(years_),
                                      SEAMARK_MEAN_LENGTH, Gaps::kRefused, call);
    if (call.declined()) return;
    call.note("ratio", length / lopt);
    advice.set_effort(
        change_.effort(data, (1 - reduction_) * (1 - weight_ + weight_ * length / lopt)));
  }

 private:
  EffortChange change_;
  int years_;
  double reduction_;
  double weight_;
};

void declare_target_efforts(Library& library) {
  const Declaration& index = TargetEffort<SEAMARK_INDEX>::offer(
      library, "ItargetE1", "Scales effort by how near the index is to a target");
  library.preset(
      index, "ItargetE2",
      "Scales effort by how near the index is to a target, aiming at twice the historical index",
      {{"target", 2}});
  library.preset(index, "ItargetE3",
                 "Scales effort by how near the index is to a target, aiming at 2.5 times the "
                 "historical index",
                 {{"target", 2.5}});
  library.preset(
      index, "ItargetE4",
      "Scales effort by how near the index is to 2.5 times its historical level, as ItargetE3 does",
      {{"target", 2.5}});

  const Declaration& length = TargetEffort<SEAMARK_MEAN_LENGTH>::offer(
      library, "LtargetE1", "Scales effort by how near mean length is to a target");
  library.preset(length, "LtargetE4",
                 "Scales effort by how near mean length is to a target, aiming 15% above the "
                 "historical length",
                 {{"target", 1.15}});
}

}  // namespace

void declare_effort_rules(Library& library) {
  const Declaration& depletion = EffortChange::declare(
      library.add<DepletionEffort>("DTe40", "Moves effort until depletion is 40%")
          .source(kDlmtoolPackage)
          .needs({SEAMARK_DEPLETION})
          .parameter(share("target", "the depletion to aim at", 0.4))
          .parameter(effort_cap(0.1)));
  library.preset(depletion, "DTe50", "Moves effort until depletion is 50%", {{"target", 0.5}});

  const Declaration& reference =
      EffortChange::declare(library
                                .add<ReferenceIndexEffort>(
                                    "ITe5", "Moves effort up to 5% by the index over its reference")
                                .source(kDlmtoolPackage)
                                .needs({SEAMARK_INDEX, SEAMARK_IREF})
                                .parameter(window(5))
                                .parameter(effort_cap(0.05)));
  library.preset(reference, "ITe10", "Moves effort up to 10% by the index over its reference",
                 {{"cap", 0.1}});

  declare_target_efforts(library);

  const Declaration& step = EffortChange::declare(Steps::declare(
      library.add<StepEffort>("LstepCE1", "Steps effort up or down as mean length changes")
          .parameter(window(5))));
  library.preset(step, "LstepCE2",
                 "Steps effort up or down as mean length changes, with steps of 10%",
                 {{"step", 0.1}});

  EffortChange::declare(
      library.add<OptimalLengthEffort>("EtargetLopt", "Scales effort by mean length over Lopt")
          .source(kDlmtoolPackage)
          .needs({SEAMARK_MEAN_LENGTH, SEAMARK_LINF, SEAMARK_K, SEAMARK_M, SEAMARK_WEIGHT_B})
          .parameter(window(3))
          .parameter(share("reduction", "the share taken off the multiplier", 0.1))
          .parameter(share("weight", "the weight of the length ratio against no change", 0.5)));
}

}  // namespace seamark::mp
