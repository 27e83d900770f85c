// Several targets at once: by fleet, by area, or both.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "om/fishery.hpp"

namespace seamark::om {
namespace {

constexpr double kQuotaSettled = 1e-11;  ///< The relative change at which a search ends.

}  // namespace

void Fishery::list_quotas(const Population& population) {
  const std::vector<double>& size = world_->space.size;
  quotas_.clear();
  effort_limits_.clear();
  for (int f = 0; f < shape_.fleets; ++f) {
    const Order& wanted = orders_[f];
    if (wanted.target == kNoLimit || wanted.target == 0.0 || wanted.level == 0.0) continue;
    const double* spread = &spread_[f * shape_.areas];
    const auto met = [&](int area) {
      return world_->model.fleets[f].pulse ? harvest_.mid_year_vulnerable_in(population, f, area)
                                           : vulnerable(f, area);
    };
    // The first level is the one that would do if no fishing came before: never too high.
    const auto add = [&](int area, double target, double allowed, double exposed) {
      if (exposed > 0.0) {
        quotas_.push_back({f, area, target, allowed, 0.0, std::min(allowed, target / exposed)});
      } else {
        shortfall_ = true;
      }
    };
    if (wanted.split == nullptr) {
      double exposed = 0.0;
      for (int r = 0; r < shape_.areas; ++r) exposed += spread[r] * met(r);
      add(-1, wanted.target, wanted.level, exposed);
      continue;
    }
    // A closed area's share goes to the others.
    std::copy_n(wanted.split, shape_.areas, scratch_.begin());
    share_effort(scratch_, wanted.open, 1.0);
    if (*std::max_element(scratch_.begin(), scratch_.end()) == 0.0) shortfall_ = true;
    // The limit is the effort that it would use with no quota, less any that closures remove.
    const double limit =
        wanted.level == kNoLimit
            ? kNoLimit
            : wanted.level * std::inner_product(size.begin(), size.end(), spread, 0.0);
    const std::size_t first = quotas_.size();
    for (int r = 0; r < shape_.areas; ++r) {
      if (scratch_[r] > 0.0) add(r, wanted.target * scratch_[r], limit / size[r], met(r));
    }
    if (limit != kNoLimit) effort_limits_.push_back({first, quotas_.size(), limit});
  }
}

void Fishery::map_grounds() {
  const Model& model = world_->model;
  const std::vector<double>& size = world_->space.size;
  const std::size_t count = quotas_.size();
  const std::size_t areas = shape_.areas;
  open_.clear();
  weights_.clear();
  for (const Quota& quota : quotas_) {
    weights_.push_back(quota.target);
    for (int r = 0; r < shape_.areas; ++r)
      open_.push_back(quota.area < 0 || quota.area == r ? orders_[quota.fleet].open[r] : 0.0);
  }
  scale_to_shares(weights_);
  grounds_.resize(open_.size());
  find_grounds(open_, weights_, size, grounds_);

  const auto shared = [&](std::size_t i, std::size_t j) {
    double sum = 0.0;
    for (std::size_t r = 0; r < areas; ++r)
      sum += size[r] * std::min(open_[i * areas + r], open_[j * areas + r]);
    return sum;
  };
  const double whole = std::accumulate(size.begin(), size.end(), 0.0);  // 1, but for rounding.
  overlaps_.resize(count * count);
  for (std::size_t i = 0; i < count; ++i) {
    Quota& quota = quotas_[i];
    const double own = std::inner_product(size.begin(), size.end(), &grounds_[i * areas], 0.0);
    quota.peak = max_dead(shape_, quota.fleet, quota.area) * (quota.area < 0 ? whole / own : 1.0);
    const double extent = shared(i, i);
    for (std::size_t j = 0; j < count; ++j) {
      const bool together = model.fleets[quota.fleet].pulse == model.fleets[quotas_[j].fleet].pulse;
      overlaps_[i * count + j] = together ? shared(i, j) / extent : 0.0;
    }
  }
}

/// Each quota is held so that, on average over its own ground, all the fleets of its timing
/// together stay within the limit. Those that have the same ground are held back by the same
/// factor.
void Fishery::hold_to_joint_limit() {
  const Model& model = world_->model;
  auto overlap = overlaps_.begin();
  for (Quota& quota : quotas_) {
    quota.joint = 0.0;
    for (const Quota& other : quotas_) quota.joint += *overlap++ * other.next * other.peak;
  }
  for (Quota& quota : quotas_) {
    const double limit = model.fleets[quota.fleet].pulse ? model.max_harvest : model.max_f;
    if (quota.joint > limit) quota.next *= limit / quota.joint;
  }
}

/// A fleet that lacks the effort for its quotas by area seeks the same share s of each, such that
///
///   E = sum over areas of size x rate = its limit
///
/// Each step multiplies s by limit / E, up to 1, and holds the rates within the limit meanwhile.
/// Returns whether every s has settled.
bool Fishery::hold_to_effort_limits() {
  bool settled = true;
  for (const EffortLimit& limit : effort_limits_) {
    const std::span<Quota> own(quotas_.data() + limit.first, limit.end - limit.first);
    double effort = 0.0;
    for (const Quota& quota : own) effort += world_->space.size[quota.area] * quota.next;
    if (effort == 0.0) continue;
    const double room = limit.level / effort;
    for (Quota& quota : own) {
      // Above 0, because gear that lands nothing has an infinite gain.
      const double sought =
          std::clamp(quota.sought * room, std::numeric_limits<double>::min(), 1.0);
      settled = settled && std::abs(sought - quota.sought) <= kQuotaSettled * quota.sought;
      quota.sought = sought;
      quota.next *= std::min(room, 1.0);
    }
  }
  return settled;
}

double Fishery::taken(const Quota& quota) const {
  double sum = 0.0;
  for (int g = std::max(quota.area, 0); g < shape_.groups; g += quota.area < 0 ? 1 : shape_.areas) {
    sum += om::taken(harvest_.caught(quota.fleet, g), orders_[quota.fleet].basis);
  }
  return sum;
}

/// Each level is multiplied by target / catch until none changes. Catch per unit of level falls as
/// any level rises, so the levels climb to the solution without overshooting it. A pulse's catch
/// is proportional to its level, and is met by the second step.
void Fishery::take_quotas(Population& population) {
  constexpr int kMostSteps = 5000;
  constexpr double kMostGain = 1e3;
  list_quotas(population);
  map_grounds();
  hold_to_effort_limits();
  hold_to_joint_limit();
  for (int step = 0; step < kMostSteps; ++step) {
    for (Quota& quota : quotas_) {
      quota.level = quota.next;
      if (quota.area < 0) {
        set_level(shape_, quota.fleet, quota.level);
      } else {
        harvest_.rate(quota.fleet, quota.area) = quota.level;
      }
    }
    harvest_.apply(shape_, population);
    // A quota that yields next to nothing would otherwise take over in one step.
    double least_gain = 1e100;
    for (Quota& quota : quotas_) {
      quota.gain = quota.sought * (quota.target / taken(quota));
      least_gain = std::min(least_gain, quota.gain);
    }
    for (Quota& quota : quotas_) {
      const double gain = std::min(quota.gain, kMostGain * std::max(least_gain, 1.0));
      quota.next = std::min(quota.allowed, quota.level * gain);
    }
    hold_to_joint_limit();
    const bool shares_settled = hold_to_effort_limits();
    const bool settled = std::all_of(quotas_.begin(), quotas_.end(), [](const Quota& quota) {
      return std::abs(quota.next - quota.level) <= kQuotaSettled * quota.level;
    });
    if (settled && shares_settled) break;
  }
  for (const Quota& quota : quotas_) {
    if (taken(quota) < (1.0 - 1e-8) * quota.sought * quota.target && quota.level < quota.allowed)
      shortfall_ = true;
  }
}

}  // namespace seamark::om
