// The Cable-CDFW model (Coates, Mireles and Shiao 2016): the life of a cohort, quarter by quarter.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "assess/life_history.hpp"

namespace seamark::assess {

/// Growth in a year: base + height exp(-((L - centre) / width)^2 / 2 - decay L).
struct Increment {
  double base = 0.0;
  double height = 0.0;
  double centre = 0.0;
  double width = std::numeric_limits<double>::infinity();
  double decay = 0.0;
};

struct SprSex {
  std::string name;
  bool spawns = false;
  Growth growth{};
  Increment small;  ///< Below SprBiology::increment_switch.
  Increment large;
};

/// 1 / (1 + exp(intercept - slope L))
struct LogisticInLength {
  double intercept = 0.0;
  double slope = 0.0;
};

struct ReserveLayout {
  double movement = 0.0;  ///< The share that crosses a boundary each quarter.
  double width = 1.0;
  double edge = 0.0;          ///< The width of the strip along each side.
  double edge_fishing = 0.0;  ///< F in that strip, as a share of F outside.
};

struct SprBiology {
  std::vector<SprSex> sexes;  ///< They recruit in equal numbers.
  bool by_increments = false;
  bool grows_annually = false;
  int moult_quarter = 1;  ///< Annual growth happens on entering it. Quarters count from 1.
  double first_age = 1.0;
  int first_quarter = 1;
  int steps = 0;
  double first_length = 0.0;  ///< For growth by increments, as is the next.
  double increment_switch = 0.0;
  double m = 0.0;  ///< M = m + m_weight / W, per year.
  double m_weight = 0.0;
  std::optional<LogisticInLength> vulnerability;  ///< Without it, 1.
  double dome_length = std::numeric_limits<double>::infinity();
  double dome_power = 0.0;
  double legal_size = 0.0;
  double ghost_fishing = 0.0;        ///< Deaths in lost gear, as a share of F.
  double handling_mortality = 0.0;   ///< The share of undersized animals that die after release.
  std::array<double, 4> fishing{};   ///< Each quarter's share of F.
  std::array<double, 4> spawning{};  ///< Each quarter's share of the eggs.
  LogisticInLength maturity;
  double fecundity_a = 1.0;  ///< Eggs = a L^b.
  double fecundity_b = 0.0;
  std::optional<ReserveLayout> reserves;
  double weight_unit = 1.0;  ///< The unit of mean weight and yield, in units of a L^b.

  [[nodiscard]] bool has_unrecorded_deaths() const {
    return ghost_fishing + handling_mortality > 0.0;
  }
};

/// The outcome of fishing at one rate for a lifetime.
struct SprPoint {
  double f;            ///< Per year, on open ground, at full vulnerability.
  double mean_weight;  ///< Of the landings. At F = 0, its limit.
  double yield;        ///< Per recruit.
  double spr;
};

/// What growth and natural mortality alone give for one sex.
struct SprLife {
  double legal_age;  ///< NaN if the legal size is never reached, as is the survival.
  double survival;   ///< From recruitment to the legal age.
  double max_length;
};

class SprModel {
 public:
  /// `mpa` is the share of habitat in reserves. Throws FitFailure if the model is impossible.
  SprModel(const SprBiology& biology, double mpa);

  [[nodiscard]] SprPoint at(double f) const;
  /// In the order of the biology's sexes.
  [[nodiscard]] const std::vector<SprLife>& lives() const { return lives_; }

 private:
  struct Step {
    double weight;
    double m;           ///< Per step.
    double survival;    ///< exp(-m)
    double exposure;    ///< Mortality by landing in this step, for each unit of F.
    double unrecorded;  ///< Likewise, by lost gear and handling.
    double eggs;
  };
  void add_sex(const SprBiology& biology, const SprSex& sex);

  double mpa_;
  ReserveLayout reserves_;
  double inward_;
  double unfished_eggs_ = 0.0;
  std::vector<std::vector<Step>> schedules_;
  std::vector<SprLife> lives_;
};

}  // namespace seamark::assess
