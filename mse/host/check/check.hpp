// Tries procedures on awkward data, and looks for advice that depends on anything but the data.
#pragma once

#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/host/child_process.hpp"

namespace seamark::mse {

struct CheckFinding {
  std::string kind;  ///< Such as "not repeatable".
  std::string seen;
  std::string likely_cause;
};

struct CheckVerdict {
  int advised = 0;  ///< Calls that gave valid advice.
  int declined = 0;
  bool changed_advice = false;  ///< Whether any call set a part of the advice.
  std::vector<CheckFinding> findings;
};

/// One verdict for each procedure. Their code runs only in child processes, and a call that takes
/// over `timeout` seconds counts as a hang.
[[nodiscard]] std::vector<CheckVerdict> check_procedures(const std::vector<Procedure>& procedures,
                                                         double timeout);

/// Runs a plugin's code in a child that has `timeout` seconds in all, and whose output is dropped.
[[nodiscard]] ChildEnd try_in_child(FunctionRef<void()> work, double timeout, bool silent = false);

}  // namespace seamark::mse
