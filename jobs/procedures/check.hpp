// Tries a library's procedures, and finds their faults.
#pragma once

#include <string>
#include <vector>

#include "jobs/advise/choices.hpp"
#include "jobs/listener.hpp"
#include "mse/host/check/check.hpp"
#include "mse/runner.hpp"

namespace seamark::jobs {

struct LibraryCheck {
  std::string library;
  std::vector<std::string> names;         ///< Empty for all its procedures.
  std::vector<GivenParameter> arguments;  ///< Each goes to those that have such a parameter.
  double timeout = mse::kDefaultTimeout;
};

struct CheckedProcedure {
  std::string name;
  mse::CheckVerdict verdict;
};

/// Those that could not be tried come first.
[[nodiscard]] std::vector<CheckedProcedure> check_library(const LibraryCheck& check,
                                                          Listener& listener);

}  // namespace seamark::jobs
