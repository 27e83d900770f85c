#include "om/model/draws.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <initializer_list>
#include <limits>
#include <numbers>

namespace seamark::om {
namespace {

constexpr int kMostParameterRedraws = 1000;

/// Inverts the normal's tail area between the bounds, working in the tail that they lie in.
double truncated_normal_quantile(const Distribution& normal, double share) {
  const bool upper_tail = normal.low > normal.mean;
  const double scale = (upper_tail ? 1.0 : -1.0) * normal.sd * std::numbers::sqrt2;
  const double from = std::erfc((normal.low - normal.mean) / scale);
  const double to = std::erfc((normal.high - normal.mean) / scale);
  const double tail = from + share * (to - from);
  if (!(tail > 0.0)) return upper_tail ? normal.low : normal.high;  // Over 38 sd from the mean.
  return std::clamp(normal.mean + scale * boost::math::erfc_inv(tail), normal.low, normal.high);
}

}  // namespace

double quantile(const Distribution& distribution, double share) {
  const double low = distribution.low;
  switch (distribution.shape) {
    case Distribution::Shape::uniform:
      return low + share * (distribution.high - low);
    case Distribution::Shape::log_uniform:
      return low * std::pow(distribution.high / low, share);
    case Distribution::Shape::normal:
      return truncated_normal_quantile(distribution, share);
    case Distribution::Shape::fixed:
      break;
  }
  return low;
}

Draws::Draws(const Model& model, std::uint64_t seed, std::int64_t sim, int attempt)
    : model_(&model),
      sim_(sim),
      stream_(StreamKey(seed).with(sim).with(attempt)),
      groups_(model.groups()),
      values_((model.fleets.size() + 1) * kKeyCount * groups_,
              std::numeric_limits<double>::quiet_NaN()) {
  for (const Declaration& declared : declarations()) {  // A bias follows its CV.
    if (declared.section != Section::fleet) {
      draw(kStock, declared.key, 0);
      continue;
    }
    for (int fleet = 0; fleet < model.fleet_count(); ++fleet) draw(fleet, declared.key, 0);
  }
  reconcile();
  draw_m_by_age();
  periods_.resize(model.fleets.size());
  for (int fleet = 0; fleet < model.fleet_count(); ++fleet) draw_periods(fleet);
}

void Draws::draw_m_by_age() {
  const std::vector<double>& lower = model_->parameters[Key::M_age_lower].list;
  const std::vector<double>& upper = model_->parameters[Key::M_age_upper].list;
  if (lower.empty()) return;
  const double share = Random(stream_.with("M_age")).uniform();
  double mean = 0.0;
  for (std::size_t a = 0; a < lower.size(); ++a) {
    mean += m_shape_.emplace_back(std::lerp(lower[a], upper[a], share)) /
            static_cast<double>(lower.size());
  }
  for (double& value : m_shape_) value /= mean;
  std::fill_n(&values_[position(kStock, Key::M, 0)], groups_, mean);
}

void Draws::draw_periods(int fleet) {
  const std::vector<double>& years = parameter(fleet, Key::SelYears).list;
  for (std::size_t i = 0; i < years.size(); ++i) {
    Random random(fleet_stream(fleet, Key::SelYears).with("SelYears").with(i));
    const auto between = [&](Key lower, Key upper) {
      return std::lerp(parameter(fleet, lower).list[i], parameter(fleet, upper).list[i],
                       random.uniform());
    };
    for (int round = 0;; ++round, ++parameter_redraws_) {
      const Period period{static_cast<int>(years[i]), between(Key::L5Lower, Key::L5Upper),
                          between(Key::LFSLower, Key::LFSUpper),
                          between(Key::VmaxLower, Key::VmaxUpper)};
      if (period.l5 <= period.lfs) {
        periods_[fleet].push_back(period);
        break;
      }
      if (round == kMostParameterRedraws) {
        throw InputError(
            parameter(fleet, Key::L5Lower).place,
            fmt::format("simulation {}: {} draws gave none with L5 at most LFS from {}", sim_ + 1,
                        round, period.from));
      }
    }
  }
}

const Parameter& Draws::parameter(int fleet, Key key) const {
  return fleet == kStock ? model_->parameters[key] : model_->fleets[fleet].parameters[key];
}

StreamKey Draws::fleet_stream(int fleet, Key key) const {
  return parameter(fleet, key).own_to_fleet ? stream_.with(model_->fleets[fleet].name) : stream_;
}

void Draws::draw(int fleet, Key key, int round) {
  const Parameter& source = parameter(fleet, key);
  const Declaration& declared = declaration(key);
  double* values = &values_[position(fleet, key, 0)];
  const auto random = [&] {
    return Random(fleet_stream(fleet, key).with(declared.name).with(round));
  };
  if (!source.given.empty()) {
    std::fill_n(values, groups_, source.given[sim_]);
  } else if (declared.kind == Kind::bias) {
    const double spread = (*this)(declared.spread);
    std::fill_n(
        values, groups_,
        key == Key::t0bias ? spread * random().normal() : random().lognormal(log_sd_of_cv(spread)));
  } else if (source.by_group.size() == 1) {
    const Distribution& only = source.by_group.front();
    const bool fixed = only.shape == Distribution::Shape::fixed;
    std::fill_n(values, groups_, fixed ? only.low : quantile(only, random().uniform()));
  } else if (!source.by_group.empty()) {
    const double share = random().uniform();
    for (int g = 0; g < groups_; ++g) values[g] = quantile(source.by_group[g], share);
  }
}

void Draws::reconcile() {
  const auto require = [&](int fleet, std::initializer_list<Key> redrawn, const char* rule,
                           const auto& broken) {
    for (int round = 1;; ++round) {
      bool agree = true;
      for (int g = 0; g < groups_; ++g) agree = agree && !broken(g);
      if (agree) return;
      if (round > kMostParameterRedraws) {
        throw InputError(parameter(fleet, *redrawn.begin()).place,
                         fmt::format("simulation {}: {} draws gave none with {}", sim_ + 1,
                                     kMostParameterRedraws, rule));
      }
      ++parameter_redraws_;
      for (const Key key : redrawn) {
        // Linf is drawn again only when it seems to leave L50 no room.
        if (key != Key::Linf || round % 100 == 0) draw(fleet, key, round);
      }
    }
  };
  const Draws& value = *this;
  require(kStock, {Key::L50, Key::Linf}, "L50 below 0.95 Linf",
          [&](int g) { return value(Key::L50, g) >= 0.95 * value(Key::Linf, g); });
  require(kStock, {Key::Prob_staying, Key::Frac_area_1},
          "Frac_area_1 (1 - Prob_staying) at most 1 - Frac_area_1", [&](int g) {
            if (model_->parameters[Key::movement].is_set()) return false;
            const double share = value(Key::Frac_area_1, g);
            return share * (1.0 - value(Key::Prob_staying, g)) > 1.0 - share;
          });
  for (int f = 0; f < model_->fleet_count(); ++f) {
    require(f, {Key::L5, Key::LFS}, "L5 at most LFS",
            [&](int g) { return fleet(f, Key::L5, g) > fleet(f, Key::LFS, g); });
    require(f, {Key::SL50, Key::SL95}, "SL50 at most SL95",
            [&](int g) { return fleet(f, Key::SL50, g) > fleet(f, Key::SL95, g); });
    require(f, {Key::LR5, Key::LFR}, "LR5 at most LFR",
            [&](int g) { return fleet(f, Key::LR5, g) > fleet(f, Key::LFR, g); });
  }
}

}  // namespace seamark::om
