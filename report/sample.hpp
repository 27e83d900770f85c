// The simulations that figures of spread are drawn from. Their number is bounded, and so is memory.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/chart.hpp"
#include "results/reader.hpp"

namespace seamark::report {

/// All simulations up to 10,000. Of more, 100 evenly spaced runs of 100, which are quick to read.
class Sample {
 public:
  struct Run {
    std::int64_t first;
    std::int64_t count;
  };

  explicit Sample(const results::Reader& reader);

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  /// A series by year, then simulation. `procedure` is 0 for the history.
  [[nodiscard]] std::vector<Values> by_year(const std::string& path, std::size_t procedure) const;
  /// Says that simulations were left out, if they were.
  [[nodiscard]] Html disclosure() const;

 private:
  const results::Reader& reader_;
  std::vector<Run> runs_;
};

}  // namespace seamark::report
