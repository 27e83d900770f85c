#include "input/import/msetool/at_length.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::importer {
namespace {

/// A custom parameter, or else the middle of its slot's range. NaN if it has neither.
BySimulation typical_value(const SavedModel& saved, const std::string& name) {
  if (saved.has(name)) return saved.given(name);
  const std::vector<double>& ends = saved.slot(name).numbers;
  return {1, 1, 1, {ends.empty() ? std::nan("") : 0.5 * (ends.front() + ends.back())}};
}

/// The mean and the spread of length at age, and MSEtool's bins.
class SavedLengths {
 public:
  explicit SavedLengths(const SavedModel& saved)
      : given_(saved.schedule("Len_age")),
        spread_(saved.schedule("LatASD")),
        linf_(typical_value(saved, "Linf")),
        k_(typical_value(saved, "K")),
        t0_(typical_value(saved, "t0")),
        cv_(typical_value(saved, "LenCV")) {
    std::vector<double> edges = given_bin_edges(saved);
    if (edges.empty()) edges = usual_edges(saved);
    for (std::size_t l = 1; l < edges.size(); ++l)
      middles.push_back(0.5 * (edges[l - 1] + edges[l]));
  }

  [[nodiscard]] int sims() const {
    return std::max({given_.sims, spread_.sims, cv_.sims, linf_.sims, k_.sims, t0_.sims});
  }

  /// The mean of a curve over an age's lengths, weighted by the normal density at the middle of
  /// each bin. It is 0 if every density is, as it is for an age that has no length.
  template <class Curve>
  [[nodiscard]] double mean_of(const Curve& curve, int sim, int age, int year) const {
    double sum = 0.0;
    double weights = 0.0;
    for (int l = 0; l < std::ssize(middles); ++l) {
      const double weight = density(middles[l], sim, age, year);
      sum += weight * curve(l);
      weights += weight;
    }
    return weights > 0.0 ? sum / weights : 0.0;
  }

  /// Whether any bin has a density above 0.
  [[nodiscard]] bool reaches_bins(int sim, int age, int year) const {
    const auto above = std::lower_bound(middles.begin(), middles.end() - 1, mean(sim, age, year));
    return density(*above, sim, age, year) > 0.0 ||
           (above != middles.begin() && density(above[-1], sim, age, year) > 0.0);
  }

  std::vector<double> middles;

 private:
  [[nodiscard]] double mean(int sim, int age, int year) const {
    return given_ ? given_(sim, age, year) : -linf_(sim) * std::expm1(-k_(sim) * (age - t0_(sim)));
  }

  [[nodiscard]] double density(double at, int sim, int age, int year) const {
    const double length = mean(sim, age, year);
    const double sd = spread_ ? spread_(sim, age, year) : cv_(sim) * length;
    if (!(sd > 0.0)) return 0.0;
    const double z = (at - length) / sd;
    return std::exp(-0.5 * z * z);
  }

  /// They run from 0 past top = ceil(Linf (1 + 2 CV)), with the width ceil(0.03 top).
  [[nodiscard]] std::vector<double> usual_edges(const SavedModel& saved) const {
    const bool is_fitted = given_ && !(saved.has("Linf") && saved.has("K") && saved.has("t0"));
    const double linf = std::ranges::max((is_fitted ? given_ : linf_).values);
    const double top = std::ceil(linf * (1.0 + 2.0 * std::ranges::max(cv_.values)));
    if (!(top >= 1.0 && top < 1e12)) saved.refuse("Linf", "must be above 0, and needs LenCV");
    const double width = std::ceil(0.03 * top);
    std::vector<double> edges;
    for (int l = 0; l * width <= top + width; ++l) edges.push_back(l * width);
    return edges;
  }

  const BySimulation& given_;
  const BySimulation& spread_;
  BySimulation linf_;
  BySimulation k_;
  BySimulation t0_;
  BySimulation cv_;
};

BySimulation curve_at_age(const SavedModel& saved, const std::string& name) {
  if (!saved.has("Len_age"))
    saved.refuse("cpars$" + name, "is by length, and can be imported only with cpars$Len_age");
  const SavedLengths lengths(saved);
  const BySimulation& curve =
      saved.given(name, {static_cast<int>(lengths.middles.size()), saved.years()});
  return tabulate(std::max(lengths.sims(), curve.sims), saved.ages, saved.years(),
                  [&](int sim, int age, int year) {
                    const auto at_bin = [&](int bin) { return curve(sim, bin, year); };
                    return lengths.mean_of(at_bin, sim, age, year);
                  });
}

}  // namespace

/// As in MSEtool, the middles come first, and their first step is the width of all.
std::vector<double> given_bin_edges(const SavedModel& saved) {
  const std::string name = saved.has("CAL_binsmid") ? "CAL_binsmid" : "CAL_bins";
  if (!saved.has(name)) return {};
  const std::vector<double>& given = saved.cpar(name).numbers;
  const auto is_out_of_order = [](double one, double next) { return !(one < next); };
  if (given.size() < 2 || given.size() > 2000 ||
      std::ranges::adjacent_find(given, is_out_of_order) != given.end())
    saved.refuse("cpars$" + name, "must be from 2 to 2000 lengths, in increasing order");
  if (name == "CAL_bins") return given;
  std::vector<double> edges(given.size() + 1);
  for (int l = 0; l < std::ssize(edges); ++l)
    edges[l] = given[0] + (l - 0.5) * (given[1] - given[0]);
  return edges;
}

BySimulation saved_selectivity(const SavedModel& saved) {
  return saved.has("V") || !saved.has("SLarray") ? saved.schedule("V")
                                                 : curve_at_age(saved, "SLarray");
}

BySimulation saved_retention(const SavedModel& saved) {
  if (saved.has("retA")) return saved.schedule("retA");
  if (saved.has("retL")) return curve_at_age(saved, "retL");
  if (!saved.has("V") && !saved.has("SLarray")) return {};
  const SavedLengths lengths(saved);
  if (std::ranges::max(typical_value(saved, "LFR").values) > lengths.middles.front() ||
      std::ranges::min(typical_value(saved, "Rmaxlen").values) < 1.0)
    return {};
  return tabulate(lengths.sims(), saved.ages, saved.years(), [&](int sim, int age, int year) {
    return lengths.reaches_bins(sim, age, year) ? 1.0 : 0.0;
  });
}

}  // namespace seamark::importer
