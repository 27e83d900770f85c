// Solves one parameter of a procedure so that a metric meets a target.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::jobs {

struct TuneRequest {
  StudySource source;
  std::string procedure;
  std::string parameter;
  std::string metric;
  double target = 0.0;
  std::optional<std::pair<double, double>> range;
  std::string model;
  bool worst = false;
  int threads = 1;
  int megabytes = 4000;  ///< For the simulations that are kept between the values tried.
};

struct TuneAnswer {
  Table quantities;  ///< Its columns are `quantity` and `value`.
  Table by_model;    ///< Each model's figures at the tuned value. Empty unless the study is a set.
  std::vector<std::vector<Cell>> by_model_rows;  ///< The same, as further rows of `quantities`.
};

/// Throws InputError if the target cannot be reached.
[[nodiscard]] TuneAnswer tune_procedure(const TuneRequest& request, Listener& listener);

}  // namespace seamark::jobs
