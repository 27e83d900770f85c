// A model's replacement yield and related quantities, each beside its published value.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mse/study.hpp"

namespace seamark::jobs {

struct YieldQuantity {
  std::string name;
  double value;
  bool is_weight;
  std::string meaning;
  std::optional<om::PublishedValue> published;
};

/// The year of the model's published values, or else nine years after its last historical one.
[[nodiscard]] int default_yield_year(const om::Model& model);

/// RY, SSB0, depletion, MSY, ssb_ratio and current_catch for one model. A value published for
/// another year is left out. Throws InputError if they cannot be solved.
[[nodiscard]] std::vector<YieldQuantity> yield_quantities(const mse::Study& study,
                                                          std::size_t position, int year);

}  // namespace seamark::jobs
