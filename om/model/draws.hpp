// One simulation's values of the parameters.
#pragma once

#include <cstdint>
#include <vector>

#include "core/random.hpp"
#include "om/model/model.hpp"

namespace seamark::om {

/// The value at or below which this share of a distribution lies.
[[nodiscard]] double quantile(const Distribution& distribution, double share);

/// Each parameter has a stream of its own, so changing one leaves the others' draws as they were.
/// A parameter that differs between groups takes the same quantile in all of them.
class Draws {
 public:
  /// `attempt` counts whole-simulation redraws. Throws InputError if parameters that must agree,
  /// such as L50 and Linf, cannot be made to.
  Draws(const Model& model, std::uint64_t seed, std::int64_t sim, int attempt);

  /// A stock, obs or imp parameter; NaN if it is unset.
  [[nodiscard]] double operator()(Key key, int group = 0) const {
    return values_[position(kStock, key, group)];
  }
  [[nodiscard]] double fleet(int fleet, Key key, int group = 0) const {
    return values_[position(fleet, key, group)];
  }

  /// M at each age relative to Key::M, which is then its mean. Empty unless M is given by age.
  [[nodiscard]] const std::vector<double>& m_shape() const { return m_shape_; }

  struct Period {
    int from;  ///< A calendar year.
    double l5;
    double lfs;
    double vmaxlen;
  };
  /// Empty unless the fleet has SelYears.
  [[nodiscard]] const std::vector<Period>& periods(int fleet) const { return periods_[fleet]; }

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] std::int64_t sim() const { return sim_; }
  /// The root of all this simulation's random streams.
  [[nodiscard]] StreamKey stream() const { return stream_; }
  /// The key of the stream for one of a fleet's purposes. Fleets that share the parameter `key`
  /// share the stream.
  [[nodiscard]] StreamKey fleet_stream(int fleet, Key key) const;
  /// How often parameters were drawn again to agree with each other.
  [[nodiscard]] int parameter_redraws() const { return parameter_redraws_; }

 private:
  static constexpr int kStock = -1;

  [[nodiscard]] std::size_t position(int fleet, Key key, int group) const {
    return ((fleet + 1) * kKeyCount + static_cast<std::size_t>(key)) * groups_ + group;
  }
  [[nodiscard]] const Parameter& parameter(int fleet, Key key) const;
  void draw(int fleet, Key key, int round);
  void reconcile();
  void draw_m_by_age();
  void draw_periods(int fleet);

  const Model* model_;
  std::int64_t sim_;
  StreamKey stream_;
  int groups_;
  std::vector<double> values_;
  std::vector<double> m_shape_;
  std::vector<std::vector<Period>> periods_;
  int parameter_redraws_ = 0;
};

}  // namespace seamark::om
