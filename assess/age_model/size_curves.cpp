#include "assess/age_model/size_curves.hpp"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <functional>

namespace seamark::age_model {

std::optional<SizeCurves> curves_through(const Group& group) {
  using boost::math::statistics::simple_ordinary_least_squares;
  Values lengths;
  Values log_lengths;
  Values log_weights;
  double cvs = 0.0;
  int youngest = 0;
  for (int a = 0; a < std::ssize(group.length); ++a) {
    if (group.length[a] == 0.0 || group.weight[a] == 0.0) continue;
    if (lengths.empty()) youngest = a;
    lengths.push_back(group.length[a]);
    log_lengths.push_back(std::log(group.length[a]));
    log_weights.push_back(std::log(group.weight[a]));
    cvs += group.length_sd[a] / group.length[a];
  }
  if (lengths.size() < 3 || lengths[1] <= lengths[0]) return std::nullopt;
  const auto [gain, slope] = simple_ordinary_least_squares(
      Values(lengths.begin(), lengths.end() - 1), Values(lengths.begin() + 1, lengths.end()));
  const auto [log_a, b] = simple_ordinary_least_squares(log_lengths, log_weights);
  const double linf = gain / (1.0 - slope);
  if (!(slope > 0.0 && slope < 1.0 && linf > lengths.front() && b > 0.0)) return std::nullopt;
  const double k = -std::log(slope);
  return SizeCurves{
      {linf, k, youngest + std::log1p(-lengths.front() / linf) / k, std::exp(log_a), b},
      cvs / static_cast<double>(lengths.size())};
}

}  // namespace seamark::age_model
