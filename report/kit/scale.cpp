#include "report/kit/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "report/kit/html.hpp"

namespace seamark::report {
namespace {

/// 1, 2 or 5 times a power of ten, which cuts the span into at most about six parts.
double nice_step(double span) {
  const double power = std::pow(10.0, std::floor(std::log10(span / 6.0)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (span / (multiple * power) <= 6.5) return multiple * power;
  }
  return 10.0 * power;
}

std::string tick_label(double value, double largest) {
  constexpr int kDigits = 8;
  if (value == 0.0 || largest >= 1e12 || largest < 1e5) return number(value, kDigits);
  if (largest >= 1e9) return number(value / 1e9, kDigits) + "bn";
  return largest >= 1e6 ? number(value / 1e6, kDigits) + "M" : number(value / 1e3, kDigits) + "k";
}

}  // namespace

std::string Axis::label() const { return unit.empty() ? title : title + " (" + unit + ")"; }

Scale::Scale(const Axis& axis, const std::vector<double>& values) : log_(axis.log) {
  if (!axis.categories.empty()) {
    low_ = -0.5;
    high_ = static_cast<double>(axis.categories.size()) - 0.5;
    for (const std::string& name : axis.categories) {
      ticks_.push_back({static_cast<double>(ticks_.size()), name});
    }
    return;
  }
  std::vector<double> shown;
  std::copy_if(values.begin(), values.end(), std::back_inserter(shown),
               [this](double value) { return shows(value); });
  if (shown.empty()) shown.push_back(1.0);
  low_ = axis.low.value_or(*std::min_element(shown.begin(), shown.end()));
  high_ = axis.high.value_or(*std::max_element(shown.begin(), shown.end()));
  if (high_ - low_ <= 1e-6 * std::abs(low_) + 1e-300) {
    double room = std::abs(low_) < 1e-290 ? 1.0 : 0.1 * std::abs(low_);
    if (axis.whole && !log_) room = 1.0;
    high_ = low_ + room;
    if (!axis.low && low_ != 0.0) low_ -= room;
  }
  if (log_) {
    fit_log();
  } else {
    fit_linear(axis);
  }
}

void Scale::fit_linear(const Axis& axis) {
  constexpr double kSlack = 1e-9;
  const double step = std::max(nice_step(high_ - low_), axis.whole ? 1.0 : 0.0);
  if (!axis.low && !axis.whole) low_ = step * std::floor(low_ / step + kSlack);
  if (!axis.high && !axis.whole) high_ = step * std::ceil(high_ / step - kSlack);
  const double first = std::ceil(low_ / step - kSlack);
  for (int i = 0; first + i <= high_ / step + kSlack; ++i) {
    const double value = (first + i) * step;
    if (axis.percent) {
      ticks_.push_back({value, number(100.0 * value, 8) + "%"});
      continue;
    }
    ticks_.push_back({value, axis.whole ? fmt::format("{:.0f}", value)
                                        : tick_label(value, std::max(-low_, high_))});
  }
}

void Scale::fit_log() {
  const int first = static_cast<int>(std::floor(std::log10(low_)));
  const int last = static_cast<int>(std::ceil(std::log10(high_)));
  for (int power = first; power <= last; power += 1 + (last - first) / 7) {
    for (const double multiple : {1.0, 2.0, 5.0}) {
      const double value = multiple * std::pow(10.0, power);
      if (value < low_ || value > high_ || (multiple > 1.0 && last - first > 3)) continue;
      ticks_.push_back({value, tick_label(value, value)});
    }
  }
  if (ticks_.size() < 2) ticks_ = {{low_, number(low_)}, {high_, number(high_)}};
}

bool Scale::shows(double value) const { return std::isfinite(value) && (!log_ || value > 0.0); }

double Scale::share(double value) const {
  return log_ ? std::log(value / low_) / std::log(high_ / low_) : (value - low_) / (high_ - low_);
}

}  // namespace seamark::report
