// The search for the F of highest equilibrium yield.
#pragma once

#include <span>

#include "core/function_ref.hpp"
#include "core/interpolant.hpp"
#include "om/kernels.hpp"
#include "om/recruitment.hpp"

namespace seamark::om {

/// The range of F in which MSY is sought, per year.
inline constexpr double kLeastF = 1e-4;
inline constexpr double kMostF = 3.0;

struct Msy {
  double f = 0.0;      ///< Fully selected, per year.
  double yield = 0.0;  ///< Removals.
  double ssb = 0.0;
};

/// Each search starts from the earlier answers.
class MsySearch {
 public:
  /// Spawning biomass and removals per recruit at an F, with their slopes.
  using PerRecruit = FunctionRef<CohortSums(double)>;

  /// If `concentrated`, fishing can be far harder in one area than F says, so low F is searched
  /// too.
  MsySearch(const StockRecruit& curve, bool concentrated)
      : curve_(&curve), concentrated_(concentrated) {}

  void note_new_m() { solved_ = false; }
  void note_new_gear();

  /// `m` is this year's natural mortality, from which the answer is foretold.
  [[nodiscard]] Msy find(PerRecruit per_recruit, double m);
  /// The last answer.
  [[nodiscard]] const Msy& found() const { return latest_; }

 private:
  [[nodiscard]] double marginal_yield(PerRecruit per_recruit, double log_f);
  void climb(PerRecruit per_recruit, double m);
  void survey(PerRecruit per_recruit);
  void step_back_from_collapse(PerRecruit per_recruit);

  const StockRecruit* curve_;
  bool concentrated_;
  Msy latest_;             ///< At the F last tried.
  Interpolant f_by_m_;     ///< FMSY against M, from other years with the present gear.
  double slope_ = -1.0;    ///< Of marginal_yield, at the last answer.
  bool solved_ = false;    ///< latest_ is this year's answer.
  bool one_peak_ = false;  ///< A survey with the present gear found a single peak.
};

}  // namespace seamark::om
