// Numbers that record how they were computed, so that their derivatives can be read back.
#pragma once

#include <cmath>
#include <span>
#include <vector>

namespace seamark::age_model {

class Tape;

/// Without a tape it is a constant, and arithmetic on constants records nothing.
struct Real {
  Real(double constant = 0.0) : value(constant) {}  // NOLINT(google-explicit-constructor)
  Real(double its_value, Tape* its_tape, int its_node)
      : value(its_value), tape(its_tape), node(its_node) {}

  double value;
  Tape* tape = nullptr;
  int node = 0;
};

using Reals = std::vector<Real>;
using Values = std::vector<double>;

/// Each node lists the earlier nodes that it depends on, with the partial derivatives.
class Tape {
 public:
  void clear();
  /// The inputs must be made before anything is computed from them.
  [[nodiscard]] Real input(double value);
  [[nodiscard]] int inputs() const { return inputs_; }

  /// A node is made by naming what it depends on, and then closing it.
  void depend(const Real& on, double partial) {
    if (on.tape != nullptr && partial != 0.0) edges_.push_back({on.node, partial});
  }
  [[nodiscard]] Real close(double value) {
    starts_.push_back(edges_.size());
    return {value, this, static_cast<int>(starts_.size()) - 2};
  }

  /// By one sweep backwards.
  void gradient(const Real& output, std::span<double> by_input) const;
  /// By sweeps forwards. The result has each input's derivatives of all the outputs in turn.
  [[nodiscard]] Values jacobian(std::span<const Real> outputs) const;

 private:
  struct Edge {
    int from;
    double partial;
  };

  int inputs_ = 0;
  std::vector<std::size_t> starts_{0};  ///< Node i has the edges from starts_[i] to starts_[i + 1].
  std::vector<Edge> edges_;
};

/// The result of an operation, given its partial derivatives.
inline Real derived(double value, const Real& a, double by_a, const Real& b = {},
                    double by_b = 0.0) {
  Tape* const tape = a.tape != nullptr ? a.tape : b.tape;
  if (tape == nullptr) return value;
  tape->depend(a, by_a);
  tape->depend(b, by_b);
  return tape->close(value);
}

[[nodiscard]] Real operator+(const Real& a, const Real& b);
[[nodiscard]] Real operator-(const Real& a, const Real& b);
[[nodiscard]] Real operator*(const Real& a, const Real& b);
[[nodiscard]] Real operator/(const Real& a, const Real& b);
[[nodiscard]] Real operator-(const Real& a);
inline Real& operator+=(Real& a, const Real& b) { return a = a + b; }
inline Real& operator*=(Real& a, const Real& b) { return a = a * b; }

[[nodiscard]] Real exp(const Real& a);
[[nodiscard]] Real log(const Real& a);
/// 1 / (1 + exp(-a))
[[nodiscard]] Real expit(const Real& a);
/// The chance that a standard normal is below `a`.
[[nodiscard]] Real normal_below(const Real& a);

[[nodiscard]] Real sum(std::span<const Real> terms);
[[nodiscard]] Real dot(std::span<const Real> a, std::span<const Real> b);
[[nodiscard]] Real largest(std::span<const Real> values);
[[nodiscard]] Reals times(std::span<const Real> a, std::span<const Real> b);
[[nodiscard]] Reals times(std::span<const Real> values, const Real& factor);

[[nodiscard]] Values values_of(std::span<const Real> reals);
[[nodiscard]] inline Reals constants(const Values& values) {
  return {values.begin(), values.end()};
}

}  // namespace seamark::age_model
