// The linear problem within one step of a least-squares search.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "assess/lanes.hpp"

namespace seamark::assess {

/// The step p that makes |f + J p| least within a radius, from the factors J P = Q R.
template <std::size_t kSize>
class TrustRegion {
 public:
  using Vector = std::array<double, kSize>;

  /// `columns` holds those of J and then f. Householder's reflections overwrite them, and
  /// take the longest of J's that is left each time.
  explicit TrustRegion(std::span<double> columns) {
    const std::size_t rows = columns.size() / (kSize + 1);
    std::iota(order_.begin(), order_.end(), 0);
    for (std::size_t i = 0; i < kSize; ++i) {
      const auto column = [&](std::size_t j) {
        return columns.subspan((j < kSize ? order_[j] : kSize) * rows + i, rows - i);
      };
      Vector squares{};
      for (std::size_t j = i; j < kSize; ++j) squares[j] = dot(column(j), column(j));
      const auto longest = std::max_element(squares.begin() + i, squares.end()) - squares.begin();
      std::swap(order_[i], order_[longest]);
      for (std::size_t above = 0; above < i; ++above) std::swap(r_[above][i], r_[above][longest]);
      if (!(squares[longest] > 0.0)) break;

      const std::span<const double> pivot = column(i);
      r_[i][i] = (pivot[0] >= 0.0 ? -1 : 1) * std::sqrt(squares[longest]);
      if (std::abs(r_[i][i]) > kSize * std::numeric_limits<double>::epsilon() * std::abs(r_[0][0]))
        ++rank_;
      const double head = pivot[0] - r_[i][i];
      for (std::size_t j = i + 1; j <= kSize; ++j) {
        const std::span<double> other = column(j);
        r_[i][j] = dot(pivot, other) / r_[i][i];
        if (i + 1 < kSize) add_multiple((r_[i][j] - other[0]) / head, pivot, other);
      }
    }
  }

  static double length(const Vector& x) {
    return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
  }

  /// The largest cosine between a column of J and f, whose length is given.
  [[nodiscard]] double largest_cosine(double length_of_f) const {
    double largest = 0.0;
    for (std::size_t j = 0; j < kSize; ++j) {
      const double lengths = std::sqrt(product(j, j)) * length_of_f;
      if (lengths > 0.0) largest = std::max(largest, std::abs(product(j, kSize)) / lengths);
    }
    return largest;
  }

  /// Solves (J'J + damping I) p = -J'f. The damping is 0 if that p is within the radius, and
  /// otherwise puts it within a tenth of the edge. Its value on entry is the first guess.
  [[nodiscard]] Vector step(double radius, double& damping) const {
    Vector p = solved(r_, rank_);
    double excess = length(p) - radius;
    if (excess <= 0.1 * radius) {
      damping = 0.0;
      return in_given_order(p);
    }
    Vector gradient{};
    for (std::size_t j = 0; j < kSize; ++j) gradient[j] = product(j, kSize);
    double low = rank_ == kSize ? excess / radius / shrinkage(r_, p) : 0.0;
    double high = length(gradient) / radius;
    damping = std::min(std::max(damping, low), high);
    if (damping == 0.0) damping = length(gradient) / length(p);
    for (int tries = 1;; ++tries) {
      if (damping == 0.0) damping = std::max(std::numeric_limits<double>::min(), 0.001 * high);
      const Triangle s = damped(damping);
      p = solved(s, kSize);
      const double before = std::exchange(excess, length(p) - radius);
      if (std::abs(excess) <= 0.1 * radius || (low == 0.0 && excess <= before && before < 0.0) ||
          tries == 10) {
        return in_given_order(p);
      }
      if (excess > 0.0) low = std::max(low, damping);
      if (excess < 0.0) high = std::min(high, damping);
      damping = std::max(low, damping + excess / radius / shrinkage(s, p));
    }
  }

  /// |J p|
  [[nodiscard]] double change(const Vector& p) const {
    Vector image{};
    for (std::size_t i = 0; i < kSize; ++i) {
      for (std::size_t j = i; j < kSize; ++j) image[i] += r_[i][j] * p[order_[j]];
    }
    return length(image);
  }

  /// P R^-1, row after row.
  [[nodiscard]] std::vector<double> spread() const {
    std::vector<double> rows(kSize * kSize);
    for (std::size_t j = 0; j < kSize; ++j) {
      Triangle unit = r_;
      for (std::size_t i = 0; i < kSize; ++i) unit[i][kSize] = i == j ? -1.0 : 0.0;
      const Vector column = in_given_order(solved(unit, kSize));
      for (std::size_t i = 0; i < kSize; ++i) rows[i * kSize + j] = column[i];
    }
    return rows;
  }

 private:
  /// An upper triangle, with a right-hand side as one more column.
  using Triangle = std::array<std::array<double, kSize + 1>, kSize>;

  /// The product of two columns of [J P, f], of which the first is one of J's.
  [[nodiscard]] double product(std::size_t a, std::size_t b) const {
    double sum = 0.0;
    for (const auto& row : r_) sum += row[a] * row[b];
    return sum;
  }

  [[nodiscard]] Vector in_given_order(const Vector& p) const {
    Vector given{};
    for (std::size_t j = 0; j < kSize; ++j) given[order_[j]] = p[j];
    return given;
  }

  /// The p that cancels the right-hand side, using only the first `rank` columns.
  static Vector solved(const Triangle& s, std::size_t rank) {
    Vector p{};
    for (std::size_t i = kSize; i-- > 0;) {
      double sum = s[i][kSize];
      for (std::size_t j = i + 1; j < kSize; ++j) sum += s[i][j] * p[j];
      if (i < rank) p[i] = -sum / s[i][i];
    }
    return p;
  }

  /// -d ln|p| / d damping = |S'^-1 p|^2 / |p|^2
  static double shrinkage(const Triangle& s, Vector p) {
    const double scale = length(p);
    double squares = 0.0;
    for (std::size_t j = 0; j < kSize; ++j) {
      p[j] /= scale;
      for (std::size_t i = 0; i < j; ++i) p[j] -= s[i][j] * p[i];
      p[j] /= s[j][j];
      squares += p[j] * p[j];
    }
    return squares;
  }

  /// The S of S'S = R'R + damping I, by Givens rotations.
  [[nodiscard]] Triangle damped(double damping) const {
    Triangle s = r_;
    for (std::size_t j = 0; j < kSize; ++j) {
      std::array<double, kSize + 1> extra{};
      extra[j] = std::sqrt(damping);
      for (std::size_t i = j; i < kSize; ++i) {
        const double hypotenuse = std::sqrt(s[i][i] * s[i][i] + extra[i] * extra[i]);
        if (hypotenuse == 0.0) continue;
        const double cosine = s[i][i] / hypotenuse;
        const double sine = extra[i] / hypotenuse;
        s[i][i] = hypotenuse;
        for (std::size_t k = i + 1; k <= kSize; ++k) {
          const double upper = s[i][k];
          s[i][k] = cosine * upper + sine * extra[k];
          extra[k] = cosine * extra[k] - sine * upper;
        }
      }
    }
    return s;
  }

  Triangle r_{};  ///< R and Q'f.
  std::array<std::size_t, kSize> order_{};
  std::size_t rank_ = 0;
};

}  // namespace seamark::assess
