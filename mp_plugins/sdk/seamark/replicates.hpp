// Advice under uncertainty: a quantile of replicates, each with its inputs drawn again.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <seamark/call.hpp>
#include <seamark/data.hpp>
#include <vector>

namespace seamark::mp {

/// The uncertain inputs of one replicate. With reps = 1 each is returned as given, with no draw.
class Draw {
 public:
  explicit Draw(Call& call) : call_(call), is_random_(call.reps() > 1) {}

  double normal(double mean, double sd) { return is_random_ ? mean + sd * call_.normal() : mean; }

  /// mean exp(s z - s^2 / 2), with s^2 = ln(1 + cv^2) and z standard normal.
  double lognormal(double mean, double cv) {
    if (!is_random_) return mean;
    const double variance = std::log1p(cv * cv);
    return mean * std::exp(std::sqrt(variance) * call_.normal() - variance / 2);
  }

  /// median exp(log_sd z).
  double around_median(double median, double log_sd) {
    return is_random_ ? median * std::exp(log_sd * call_.normal()) : median;
  }

 private:
  Call& call_;
  bool is_random_;
};

/// Discards the TACs that are missing, infinite or negative, then those above the mean + 5 sd of
/// the rest. Gives the quantile `p` of what remains, interpolated as R's default (type 7).
[[nodiscard]] inline double tac_quantile(std::vector<double> tacs, double p) {
  const auto is_impossible = [](double tac) { return !std::isfinite(tac) || tac < 0.0; };
  tacs.erase(std::remove_if(tacs.begin(), tacs.end(), is_impossible), tacs.end());
  if (tacs.empty()) return kMissing;
  if (tacs.size() == 1) return tacs.front();
  std::sort(tacs.begin(), tacs.end());

  const auto count = static_cast<int>(tacs.size());
  const double mean = Series(tacs.data(), count).mean();
  double squares = 0.0;
  for (const double tac : tacs) squares += (tac - mean) * (tac - mean);
  const double limit = mean + 5 * std::sqrt(squares / (count - 1));
  while (tacs.size() > 1 && tacs.back() > limit) tacs.pop_back();

  const double position = p * static_cast<double>(tacs.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  const std::size_t above = std::min(below + 1, tacs.size() - 1);
  return tacs[below] + (position - std::floor(position)) * (tacs[above] - tacs[below]);
}

/// Advises the TAC of `rule(Draw&)`: its one value if reps is 1, and otherwise the `pstar`
/// quantile of its replicates. A missing or negative TAC gives no advice.
template <class Rule>
void advise_tac(Call& call, Advice& advice, const Rule& rule) {
  Draw draw(call);
  double tac = kMissing;
  if (call.reps() > 1) {
    std::vector<double> tacs(static_cast<std::size_t>(call.reps()));
    for (double& replicate : tacs) replicate = rule(draw);
    tac = tac_quantile(std::move(tacs), call.pstar());
  } else {
    tac = rule(draw);
  }
  if (tac < 0.0) {
    call.decline("the rule gives a negative TAC");
  } else if (!std::isfinite(tac)) {
    call.decline("the rule gives no TAC: data that it needs are missing or unusable");
  } else {
    advice.set_tac(tac);
  }
}

}  // namespace seamark::mp
