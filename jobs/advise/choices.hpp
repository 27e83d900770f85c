// Turns a request for advice into procedures that can be called.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::jobs {

/// A value for a parameter.
struct GivenParameter {
  std::string procedure;  ///< Empty for every procedure that declares it.
  mse::Argument argument;
  std::string text;  ///< In place of the argument's values. Only a script takes it.
};

/// The survey that is to stand in for an index.
struct GivenSurvey {
  std::string procedure;  ///< Empty for every procedure that reads an index.
  std::string name;
  Place place;
};

struct AdviceRequest {
  std::vector<std::string> names;          ///< Of procedures, or "all".
  std::vector<GivenParameter> parameters;  ///< Of two for one procedure, the later prevails.
  std::vector<GivenSurvey> surveys;        ///< Likewise.
  std::vector<std::string> plugins;
  int reps = 1;
  double pstar = 0.5;
  std::uint64_t seed = mse::kDefaultAdviceSeed;
  bool notes = false;  ///< Whether to add each procedure's working values.
};

struct ChosenProcedure {
  mse::Procedure procedure;
  std::string obstacle;  ///< Why one that came with `all` cannot be called, or "".
  std::string lacking;   ///< What the data lack for its survey, or "".
};

/// Adds to `errors` whatever is wrong with the request, for a fishery with this many areas.
[[nodiscard]] std::vector<ChosenProcedure> choose_procedures(const AdviceRequest& request,
                                                             int areas, Problems& errors,
                                                             Problems& warnings);

}  // namespace seamark::jobs
