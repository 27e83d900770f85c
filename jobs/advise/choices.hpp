// Turns the options of `advise` into procedures that can be called.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::cli {

/// The options as they were typed.
struct AdviceRequest {
  std::vector<std::string> names;        ///< --mp; each is a comma list.
  std::vector<std::string> assignments;  ///< --set
  std::vector<std::string> plugins;      ///< --plugin
};

struct ChosenProcedure {
  mse::Procedure procedure;
  std::string obstacle;  ///< Why one that came with `all` cannot be called, or "".
};

struct AdviceChoices {
  std::vector<ChosenProcedure> procedures;
  int reps = 1;
  double pstar = 0.5;
  std::uint64_t seed = 1;
};

/// Adds to `errors` whatever is wrong with the request, for a fishery with this many areas.
[[nodiscard]] AdviceChoices choose_procedures(const AdviceRequest& request, int areas,
                                              Problems& errors, Problems& warnings);

}  // namespace seamark::cli
