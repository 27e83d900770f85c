// Several targets at once: by fleet, by area, or both.
#include <algorithm>
#include <cmath>

#include "om/fishery.hpp"

namespace seamark::om {

void Fishery::list_quotas(const Population& population) {
  quotas_.clear();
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
    for (int r = 0; r < shape_.areas; ++r) {
      const double allowed = wanted.level == kNoLimit ? kNoLimit : wanted.level * spread[r];
      if (scratch_[r] > 0.0) add(r, wanted.target * scratch_[r], allowed, met(r));
    }
  }
}

/// Fleets of one timing that share an area are held back together, each by the same factor.
void Fishery::hold_to_joint_limit() {
  const Model& model = world_->model;
  for (const bool pulse : {false, true}) {
    const double limit = pulse ? model.max_harvest : model.max_f;
    for (int r = 0; r < shape_.areas; ++r) {
      const auto here = [&](const Quota& quota) {
        return model.fleets[quota.fleet].pulse == pulse && (quota.area < 0 || quota.area == r);
      };
      double sum = 0.0;
      for (const Quota& quota : quotas_) {
        if (here(quota)) sum += quota.next * max_dead(shape_, quota.fleet, quota.area);
      }
      for (Quota& quota : quotas_) {
        if (sum > limit && here(quota)) quota.next *= limit / sum;
      }
    }
  }
}

double Fishery::taken(const Quota& quota) const {
  const bool landings = orders_[quota.fleet].basis == TacBasis::landings;
  double sum = 0.0;
  for (int g = std::max(quota.area, 0); g < shape_.groups; g += quota.area < 0 ? 1 : shape_.areas) {
    const Caught& caught = harvest_.caught(quota.fleet, g);
    sum += landings ? caught.landings : caught.removals;
  }
  return sum;
}

/// Each level is multiplied by target / catch until none changes. Catch per unit of level falls as
/// any level rises, so the levels climb to the solution without overshooting it. A pulse's catch
/// is proportional to its level, and is met by the second step.
void Fishery::take_quotas(Population& population) {
  constexpr int kMostSteps = 5000;
  constexpr double kSettled = 1e-11;
  list_quotas(population);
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
    for (Quota& quota : quotas_) {
      const double gain = std::min(quota.target / taken(quota), 1e3);
      quota.next = std::min(quota.allowed, quota.level * gain);
    }
    hold_to_joint_limit();
    const bool settled = std::all_of(quotas_.begin(), quotas_.end(), [](const Quota& quota) {
      return std::abs(quota.next - quota.level) <= kSettled * quota.level;
    });
    if (settled) break;
  }
  for (const Quota& quota : quotas_) {
    if (taken(quota) < (1.0 - 1e-8) * quota.target && quota.level < quota.allowed)
      shortfall_ = true;
  }
}

}  // namespace seamark::om
