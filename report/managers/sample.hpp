// The simulations that figures of spread are drawn from. Their number is bounded, and so is memory.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/kit/chart.hpp"
#include "results/scoring/pool.hpp"
#include "results/store/reader.hpp"

namespace seamark::report {

/// All simulations up to 10,000. Of more, 100 evenly spaced runs of 100, which are quick to read.
/// Of a set, as many from each of the models that have weight.
class Sample {
 public:
  struct Run {
    std::int64_t first;
    std::int64_t count;
  };

  Sample(const results::Reader& reader, const results::Pool& pool);

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  /// A series by year, then simulation. `procedure` is 0 for the history.
  [[nodiscard]] std::vector<Values> by_year(const std::string& path, std::size_t procedure) const;
  // These take a value for each simulation of the sample, and weigh them by their models.
  [[nodiscard]] Values quantiles(const Values& values, const Values& probabilities) const;
  [[nodiscard]] double mean(const Values& values) const { return pool_.across(values).value; }

  /// One simulation to follow.
  struct Single {
    std::size_t position;  ///< In the sample.
    std::string label;
  };
  /// Up to three: the first of each model in turn, then the second.
  [[nodiscard]] const std::vector<Single>& singles() const { return singles_; }

  /// Says that simulations were left out, if they were.
  [[nodiscard]] Html disclosure() const;

 private:
  const results::Reader& reader_;
  std::vector<Run> runs_;
  results::Pool pool_;  ///< Of the models in the sample.
  std::vector<Single> singles_;
  std::int64_t each_ = 0;  ///< The simulations taken from each of them.
};

}  // namespace seamark::report
