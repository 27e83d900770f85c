#include "om/conditioning/catch_shares.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace seamark::om {
namespace {

class ShareSearch {
 public:
  ShareSearch(ShareGaps gaps_at, std::size_t count)
      : gaps_at_(gaps_at), point_(count), gaps_(count) {}

  bool close_from(Eigen::VectorXd x) {
    constexpr int kMostSteps = 60;
    constexpr double kLongestStep = 1.0;
    Eigen::VectorXd gaps = at(x);
    double damping = 1e-6;
    for (int step = 0; step < kMostSteps && !is_closed(gaps); ++step) {
      const Eigen::MatrixXd slopes = slopes_at(x, gaps);
      const double before = gaps.norm();
      for (;; damping *= 10.0) {
        if (damping > 1e3) return false;
        Eigen::MatrixXd curvature = slopes.transpose().lazyProduct(slopes);
        curvature.diagonal().array() += damping;
        Eigen::VectorXd move = -curvature.llt().solve(slopes.transpose().lazyProduct(gaps));
        move *= std::min(1.0, kLongestStep / move.lpNorm<Eigen::Infinity>());
        const Eigen::VectorXd tried = at(x + move);
        if (!(tried.norm() < before)) continue;
        x += move;
        gaps = tried;
        break;
      }
      if (gaps.norm() > (1.0 - 1e-4) * before) break;  // At a lowest point that is not 0.
      damping = std::max(1e-3 * damping, 1e-12);
    }
    return is_closed(gaps);
  }

 private:
  static bool is_closed(const Eigen::VectorXd& gaps) { return (gaps.array().abs() <= 1e-7).all(); }

  Eigen::VectorXd at(const Eigen::VectorXd& x) {
    std::copy(x.begin(), x.end(), point_.begin());
    gaps_at_(point_, gaps_);
    return Eigen::Map<const Eigen::VectorXd>(gaps_.data(), x.size());
  }

  Eigen::MatrixXd slopes_at(const Eigen::VectorXd& x, const Eigen::VectorXd& gaps) {
    constexpr double kStep = 1e-4;
    Eigen::MatrixXd slopes(x.size(), x.size());
    for (Eigen::Index i = 0; i < x.size(); ++i)
      slopes.col(i) = (at(x + kStep * Eigen::VectorXd::Unit(x.size(), i)) - gaps) / kStep;
    return slopes;
  }

  ShareGaps gaps_at_;
  std::vector<double> point_;
  std::vector<double> gaps_;
};

}  // namespace

bool close_share_gaps(ShareGaps gaps_at, const std::vector<double>& start) {
  if (std::vector<double> none; start.empty()) {
    gaps_at(start, none);
    return true;
  }
  const Eigen::Map<const Eigen::VectorXd> first(start.data(), std::ssize(start));
  ShareSearch search(gaps_at, start.size());
  if (search.close_from(first)) return true;
  for (const double offset : {-1.5, 1.5, -4.0, 4.0}) {
    if (search.close_from(first.array() + offset)) return true;
    for (Eigen::Index i = 0; i < first.size() && first.size() > 1; ++i) {
      if (search.close_from(first + offset * Eigen::VectorXd::Unit(first.size(), i))) return true;
    }
  }
  return false;
}

}  // namespace seamark::om
