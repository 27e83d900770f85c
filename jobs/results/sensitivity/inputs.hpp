// The uncertain inputs of a results file: its draws, its models and the factors of its grid.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "results/scoring/pool.hpp"
#include "results/scoring/sensitivity.hpp"
#include "results/scoring/sensitivity/bins.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {

/// The models that count, whose simulations alone are analysed.
struct CountedModels {
  CountedModels(const results::Layout& layout, const results::Pool& whole);

  /// Of one value for each simulation in the file, those of these models.
  [[nodiscard]] std::vector<double> keep(std::vector<double> values) const;

  std::vector<std::size_t> positions;
  std::size_t sims_each;
  results::Pool pool;  ///< Of these alone.
};

using InputVisitor = std::function<void(results::UncertainInput, results::BinnedInput)>;

/// Shows `visit` each input that varies, without its figures. One is in memory at a time.
void visit_inputs(const results::Reader& reader, const CountedModels& models,
                  const InputVisitor& visit);

/// The drawn parameters that the study's `store` left out of the file.
[[nodiscard]] std::vector<std::string> draws_not_stored(const results::Reader& reader);

}  // namespace seamark::jobs
