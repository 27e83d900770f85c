#include "input/import/synthesis/fold.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "input/import/synthesis/gear.hpp"

namespace seamark::importer::synthesis {
namespace {

/// A fleet that is idle all year is given this F, so that its selectivity can be found.
constexpr double kIdleF = 1e-14;

/// Sums over a group's morphs and seasons, by age.
class GroupSums {
 public:
  GroupSums(const Report& report, const FoldSource& source, int area)
      : report_(report), source_(source), area_(area), none_(report.ages) {}

  void add(const Morph& morph) {
    Values natural = none_;  // The year's sums of M d and of F d.
    Values fishing = none_;
    Values start = none_;
    for (int s = 0; s < report_.seasons(); ++s) {
      const double d = report_.durations[s];
      Values n = report_.numbers_of(morph, source_.numbers_year, s, area_);
      for (double& each : n) each += kTrace;
      if (s < morph.birth_season) n[0] = 0.0;
      if (s == 0) start = n;
      if (s == morph.birth_season) start[0] = n[0];
      const Values& m = report_.mortality_of(morph, source_.biology_year, s, area_);
      const Values f = fish_season(morph, s, n, m);
      Values& z = z_[{morph.number, s}] = none_;
      for (int a = 0; a < report_.ages; ++a) {
        z[a] = m[a] + f[a] / d;
        if (n[a] == 0.0) continue;
        natural[a] += m[a] * d;
        fishing[a] += f[a];
      }
      if (s == report_.spawning_season && morph.sex == 0) spawn(morph, n, z);
    }
    const Values& weight =
        report_.required(report_.weights.latest({morph.number, 0}, source_.biology_year),
                         "MEAN_BODY_WT", source_.biology_year);
    for (int a = 0; a < report_.ages; ++a) {
      numbers_[a] += start[a];
      biomass_[a] += start[a] * weight[a];
      unfished_[a] += start[a] * std::exp(-natural[a]);
      lost_[a] -= start[a] * std::exp(-natural[a]) * std::expm1(-fishing[a]);
      left_[a] += start[a] * std::exp(-natural[a] - fishing[a]);
    }
  }

  /// M and F leave the same survivors as the report's seasons and morphs. F is divided among the
  /// fleets as their kills are, and the weights are those that then give the report's catches.
  [[nodiscard]] FoldedGroup folded() const {
    FoldedGroup group{numbers_, none_, none_, none_, none_, {}, z_};
    for (const auto& [fleet, sums] : dead_) group.catches[fleet] = {none_, none_, none_, none_};
    for (int a = 0; a < report_.ages; ++a) {
      const double n = numbers_[a];
      const double share = lost_[a] / unfished_[a];
      const double m = group.m[a] = -std::log(unfished_[a] / n);
      const double rate = share < 0.5 ? -std::log1p(-share) : std::log(unfished_[a] / left_[a]);
      group.f[a] = report_.is_pulse() ? share : rate;
      if (!std::isfinite(m + rate))
        report_.text->refuse(fmt::format("has a mortality in {} that leaves no fish of age {}",
                                         source_.numbers_year, a));
      group.weight[a] = biomass_[a] / n;
      group.fecundity[a] = ratio_of(
          spawned_[a], n * group.survival_to(report_.spawning_time(), a, report_.is_pulse()));
      const double exposed =
          n * (report_.is_pulse() ? std::exp(-0.5 * m) : group.mean_survival(a, false));
      double killed = 0.0;
      for (const auto& [fleet, sums] : dead_) killed += sums.numbers[a];
      for (auto& [fleet, own] : group.catches) {
        const Taken& dead = dead_.at(fleet);
        const Taken& kept = kept_.at(fleet);
        own.f[a] = group.f[a] * ratio_of(dead.numbers[a], killed);
        if (own.f[a] == 0.0) {
          // The gear takes none of this age. Advice on selectivity may make it do so.
          own.weight[a] = own.landed_weight[a] = group.weight[a];
          own.kept[a] = report_.fleets[fleet - 1].lands() ? 1.0 : 0.0;
          continue;
        }
        own.weight[a] = ratio_of(dead.weight[a], own.f[a] * exposed);
        // Rounding in the report can put what is kept just above what dies.
        own.kept[a] = std::min(1.0, ratio_of(kept.numbers[a], dead.numbers[a]));
        own.landed_weight[a] = own.kept[a] == 0.0
                                   ? own.weight[a]
                                   : ratio_of(std::min(kept.weight[a], dead.weight[a]),
                                              own.f[a] * exposed * own.kept[a]);
      }
    }
    return group;
  }

 private:
  /// Adds the season's catches, and gives its fishing mortality over its length d.
  ///
  ///   Z = M + sum(F dead);   catch = F N dead d (1 - exp(-Z d)) / (Z d)
  ///   Pope's:   catch = F N dead exp(-M d / 2);   the share 1 - sum(F dead) escapes
  Values fish_season(const Morph& morph, int season, const Values& n, const Values& m) {
    struct Active {
      int fleet;
      double f;
      Taken dead;
      Taken kept;
    };
    const double d = report_.durations[season];
    std::vector<Active> active;
    Values total = none_;
    for (const Fleet& fleet : report_.fleets) {
      if (fleet.area != area_ || !fleet.fishes()) continue;
      const Values& rates = source_.f[fleet.number - 1];
      const double f = std::ranges::max(rates) > 0.0 ? rates[season] : kIdleF;
      if (f == 0.0) continue;
      const GearAt gear{report_, fleet, morph, source_.gear_year, season};
      active.push_back({fleet.number, report_.popes ? f : f * d, gear.dead(), gear.kept()});
      for (int a = 0; a < report_.ages; ++a)
        total[a] += active.back().f * active.back().dead.numbers[a];
    }
    Values exposed = n;
    for (int a = 0; a < report_.ages; ++a) {
      exposed[a] *= report_.popes ? std::exp(-0.5 * m[a] * d) : mean_alive(m[a] * d + total[a]);
      if (report_.popes) total[a] = -std::log1p(-total[a]);
    }
    for (const Active& each : active) {
      const auto add_to = [&](std::map<int, Taken>& all, const Taken& taken) {
        Taken& sums = all.try_emplace(each.fleet, Taken{none_, none_}).first->second;
        for (int a = 0; a < report_.ages; ++a) {
          sums.numbers[a] += each.f * exposed[a] * taken.numbers[a];
          sums.weight[a] += each.f * exposed[a] * taken.weight[a];
        }
      };
      add_to(dead_, each.dead);
      add_to(kept_, each.kept);
    }
    return total;
  }

  /// SSB = sum over females of N Fecund exp(-Z t), from age 1, with t the time into the season.
  void spawn(const Morph& morph, const Values& n, const Values& z) {
    const Values& output =
        report_.required(report_.fecundity.of_year({morph.number}, source_.biology_year), "Fecund",
                         source_.biology_year);
    for (int a = 1; a < report_.ages; ++a)
      spawned_[a] +=
          report_.spawning_share * n[a] * output[a] * std::exp(-z[a] * report_.spawning_delay);
    // In the first year alone, the report also counts the age 0 of the equilibrium before it. Our
    // recruits never spawn, so age 1 is credited with that.
    if (source_.biology_year == report_.first_year && output[0] > 0.0) {
      spawned_[1] +=
          report_.spawning_share * output[0] * std::exp(-z[0] * report_.spawning_delay) *
          report_.numbers_of(morph, report_.first_year - 1, report_.spawning_season, area_)[0] *
          (report_.spawning_season == 0 ? 1.0 : 0.0);
    }
  }

  const Report& report_;
  const FoldSource& source_;
  int area_;
  Values none_;
  Values numbers_ = none_;
  Values biomass_ = none_;
  Values spawned_ = none_;
  Values unfished_ = none_;  ///< Those that would survive with no fishing,
  Values lost_ = none_;      ///< those of them that do not,
  Values left_ = none_;      ///< and those that do.
  std::map<int, Taken> dead_;
  std::map<int, Taken> kept_;
  std::map<std::array<int, 2>, Values> z_;
};

}  // namespace

double mean_alive(double z) { return z > 0.0 ? -std::expm1(-z) / z : 1.0; }

double FoldedGroup::survival_to(double time, int age, bool is_pulse) const {
  if (!is_pulse) return std::exp(-time * (m[age] + f[age]));
  return std::exp(-time * m[age]) * (time > 0.5 ? 1.0 - f[age] : 1.0);
}

double FoldedGroup::mean_survival(int age, bool is_pulse) const {
  if (!is_pulse) return mean_alive(m[age] + f[age]);
  return 0.5 * mean_alive(0.5 * m[age]) * (1.0 + std::exp(-0.5 * m[age]) * (1.0 - f[age]));
}

FoldSource source_of_year(const Report& report, int year) {
  FoldSource source{year, year, year, {}};
  for (const Fleet& fleet : report.fleets)
    source.f.push_back(fleet.fishes() ? fleet.f[year - report.first_year]
                                      : Values(report.seasons()));
  return source;
}

FoldedYear fold_year(const Report& report, const FoldSource& source) {
  FoldedYear groups;
  for (int g = 0; g < report.groups(); ++g) {
    GroupSums sums(report, source, g % report.areas);
    for (const Morph& morph : report.morphs) {
      if (morph.sex == g / report.areas) sums.add(morph);
    }
    groups.push_back(sums.folded());
  }
  return groups;
}

double spawning_biomass(const Report& report, const FoldedYear& year) {
  double sum = 0.0;
  for (const FoldedGroup& group : year) {
    for (int a = 0; a < report.ages; ++a)
      sum += group.numbers[a] * group.fecundity[a] *
             group.survival_to(report.spawning_time(), a, report.is_pulse());
  }
  return sum;
}

std::string sex_path(const Report& report, int sex) {
  if (report.sexes == 1) return "";
  return sex == 0 ? "/by_sex/female" : "/by_sex/male";
}

}  // namespace seamark::importer::synthesis
