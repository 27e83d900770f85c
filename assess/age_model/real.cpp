#include "assess/age_model/real.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace seamark::age_model {
namespace {

Tape* tape_of(std::span<const Real> reals) {
  const auto recorded = std::ranges::find_if(reals, &Real::tape);
  return recorded == reals.end() ? nullptr : recorded->tape;
}

}  // namespace

void Tape::clear() {
  inputs_ = 0;
  starts_.resize(1);
  edges_.clear();
}

Real Tape::input(double value) {
  ++inputs_;
  return close(value);
}

void Tape::gradient(const Real& output, std::span<double> by_input) const {
  Values adjoint(starts_.size());
  if (output.tape != nullptr) adjoint[output.node] = 1.0;
  for (int node = output.node; node >= inputs_; --node) {
    const double own = adjoint[node];
    if (own == 0.0) continue;
    for (std::size_t e = starts_[node]; e < starts_[node + 1]; ++e)
      adjoint[edges_[e].from] += own * edges_[e].partial;
  }
  std::copy_n(adjoint.begin(), inputs_, by_input.begin());
}

/// Each sweep carries several inputs, and passes over the nodes that none of them reaches.
Values Tape::jacobian(std::span<const Real> outputs) const {
  constexpr int kLanes = 8;
  using Lanes = std::array<double, kLanes>;
  const int nodes = static_cast<int>(starts_.size()) - 1;
  Values result(outputs.size() * inputs_);
  std::vector<Lanes> tangent(nodes);
  std::vector<char> reached;
  for (int first = 0; first < inputs_; first += kLanes) {
    const int lanes = std::min(kLanes, inputs_ - first);
    reached.assign(nodes, 0);
    for (int lane = 0; lane < lanes; ++lane) {
      tangent[first + lane] = {};
      tangent[first + lane][lane] = 1.0;
      reached[first + lane] = 1;
    }
    for (int node = inputs_; node < nodes; ++node) {
      Lanes total{};
      for (std::size_t e = starts_[node]; e < starts_[node + 1]; ++e) {
        const auto [from, partial] = edges_[e];
        if (reached[from] == 0) continue;
        reached[node] = 1;
        for (int lane = 0; lane < kLanes; ++lane) total[lane] += partial * tangent[from][lane];
      }
      if (reached[node] != 0) tangent[node] = total;
    }
    for (std::size_t row = 0; row < outputs.size(); ++row) {
      if (outputs[row].tape == nullptr || reached[outputs[row].node] == 0) continue;
      for (int lane = 0; lane < lanes; ++lane)
        result[(first + lane) * outputs.size() + row] = tangent[outputs[row].node][lane];
    }
  }
  return result;
}

Real operator+(const Real& a, const Real& b) { return derived(a.value + b.value, a, 1.0, b, 1.0); }
Real operator-(const Real& a, const Real& b) { return derived(a.value - b.value, a, 1.0, b, -1.0); }
Real operator-(const Real& a) { return derived(-a.value, a, -1.0); }

Real operator*(const Real& a, const Real& b) {
  return derived(a.value * b.value, a, b.value, b, a.value);
}

Real operator/(const Real& a, const Real& b) {
  const double ratio = a.value / b.value;
  return derived(ratio, a, 1.0 / b.value, b, -ratio / b.value);
}

Real exp(const Real& a) {
  const double power = std::exp(a.value);
  return derived(power, a, power);
}

Real log(const Real& a) { return derived(std::log(a.value), a, 1.0 / a.value); }

Real expit(const Real& a) {
  const double odds = std::exp(-std::abs(a.value));
  const double greater = 1.0 / (1.0 + odds);
  return derived(a.value >= 0.0 ? greater : odds * greater, a, odds * greater * greater);
}

Real normal_below(const Real& a) {
  using std::numbers::sqrt2;
  const double density = std::exp(-0.5 * a.value * a.value) * std::numbers::inv_sqrtpi / sqrt2;
  return derived(0.5 * std::erfc(-a.value / sqrt2), a, density);
}

Real sum(std::span<const Real> terms) {
  double total = 0.0;
  for (const Real& term : terms) total += term.value;
  Tape* const tape = tape_of(terms);
  if (tape == nullptr) return total;
  for (const Real& term : terms) tape->depend(term, 1.0);
  return tape->close(total);
}

Real dot(std::span<const Real> a, std::span<const Real> b) {
  double total = 0.0;
  for (std::size_t i = 0; i < a.size(); ++i) total += a[i].value * b[i].value;
  Tape* tape = tape_of(a);
  if (tape == nullptr) tape = tape_of(b);
  if (tape == nullptr) return total;
  for (std::size_t i = 0; i < a.size(); ++i) {
    tape->depend(a[i], b[i].value);
    tape->depend(b[i], a[i].value);
  }
  return tape->close(total);
}

Real largest(std::span<const Real> values) { return std::ranges::max(values, {}, &Real::value); }

Reals times(std::span<const Real> a, std::span<const Real> b) {
  Reals products(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) products[i] = a[i] * b[i];
  return products;
}

Reals times(std::span<const Real> values, const Real& factor) {
  Reals products(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) products[i] = values[i] * factor;
  return products;
}

Values values_of(std::span<const Real> reals) {
  Values values(reals.size());
  std::ranges::transform(reals, values.begin(), &Real::value);
  return values;
}

}  // namespace seamark::age_model
