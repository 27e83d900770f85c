#include "assess/spr/estimate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "assess/optimise.hpp"

namespace seamark::assess {

SprCurve::SprCurve(const SprBiology& biology, double mpa) : model_(biology, mpa) {
  constexpr int kPoints = 40;
  constexpr double kRatio = 1.25;
  table_.push_back(model_.at(0.0));
  for (int i = kPoints - 1; i >= 0; --i)
    table_.push_back(model_.at(kSprMaxF / std::pow(kRatio, i)));
}

SprPoint SprCurve::at_mean_weight(double mean_weight) const {
  return solve(&SprPoint::mean_weight, mean_weight, "a mean weight");
}

std::vector<double> SprCurve::rates_for_mean_weight(double mean_weight) const {
  return roots_of(&SprPoint::mean_weight, mean_weight, "a mean weight");
}

SprPoint SprCurve::at_spr(double spr) const { return solve(&SprPoint::spr, spr, "an SPR"); }

std::vector<double> SprCurve::roots_of(double SprPoint::*part, double value,
                                       const std::string& name) const {
  const auto gap = [&](double f) { return model_.at(f).*part - value; };
  std::vector<double> roots;
  double least = table_.front().*part;
  double most = least;
  for (std::size_t i = 0; i < table_.size(); ++i) {
    const double here = table_[i].*part;
    least = std::min(least, here);
    most = std::max(most, here);
    if (here == value) {
      roots.push_back(table_[i].f);
    } else if (i > 0 && (table_[i - 1].*part - value) * (here - value) < 0.0) {
      roots.push_back(find_sign_change(gap, table_[i - 1].f, table_[i].f));
    }
  }
  if (roots.empty()) {
    throw FitFailure(
        fmt::format("{} of {:g} is unreachable: F from 0 to {:g} gives only {:.4g} to {:.4g}", name,
                    value, kSprMaxF, least, most));
  }
  return roots;
}

SprPoint SprCurve::solve(double SprPoint::*part, double value, const std::string& name) const {
  const std::vector<double> roots = roots_of(part, value, name);
  if (roots.size() > 1) {
    throw FitFailure(fmt::format("{} of {:g} does not identify F: both {:.3g} and {:.3g} give it",
                                 name, value, roots[0], roots[1]));
  }
  return model_.at(roots.front());
}

}  // namespace seamark::assess
