// What the model expects each kind of observation to be.
#pragma once

#include "assess/age_model/history.hpp"

namespace seamark::age_model {

struct Predictor {
  const Specification& spec;
  const Schedules& schedules;
  const History& history;

  /// What an index follows, before catchability.
  [[nodiscard]] Real abundance(const Index& index, int year) const;
  /// These give shares in the sample's classes.
  [[nodiscard]] Reals ages(int fleet, const Sample& sample) const;
  [[nodiscard]] Reals lengths(int fleet, const Sample& sample) const;
  [[nodiscard]] Real mean_weight(int fleet, int year) const;
};

}  // namespace seamark::age_model
