#include "cli/options/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "cli/options/procedures.hpp"
#include "core/errors.hpp"
#include "formats/cell_text.hpp"
#include "mse/host/scripts/script.hpp"

namespace seamark::cli {
namespace {

constexpr double kMostAdviceReps = 1e6;

/// Takes the value if the key is one of the draws' settings.
bool take_draw_setting(const Place& place, const std::string& text, jobs::AdviceRequest& request) {
  const auto require = [&](bool is_valid, const char* form) {
    if (is_valid) return;
    throw InputError(place, fmt::format("expected {}, but found {}", form, quoted_cell(text)));
  };
  const double value = plain_number(text).value_or(-1.0);
  if (place.key == "reps") {
    require(value >= 1 && value <= kMostAdviceReps && value == std::floor(value),
            "a whole number from 1 to 1000000");
    request.reps = static_cast<int>(value);
  } else if (place.key == "pstar") {
    require(value >= 0 && value <= 1, "a number from 0 to 1");
    request.pstar = value;
  } else if (place.key == "seed") {
    const auto result = std::from_chars(text.data(), text.data() + text.size(), request.seed);
    require(result.ec == std::errc() && result.ptr == text.data() + text.size(),
            "a whole number from 0 to 2^64 - 1");
  } else {
    return false;
  }
  return true;
}

/// The parameters, with those for one procedure last, so that they prevail.
std::vector<jobs::GivenParameter> read_assignments(const std::vector<std::string>& assignments,
                                                   jobs::AdviceRequest& request, Problems& errors) {
  const bool has_script = std::ranges::any_of(request.plugins, mse::is_script);
  std::vector<jobs::GivenParameter> given;

  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == 0 || equals == std::string::npos) {
      errors.push_back({{"--set"}, "expected NAME=VALUE, but found " + quoted_cell(assignment)});
      continue;
    }
    const Place place{"--set", 0, without_spaces(assignment.substr(0, equals))};
    const std::string text = without_spaces(assignment.substr(equals + 1));
    const std::size_t dot = place.key.rfind('.');
    const bool is_for_one = dot != std::string::npos;
    try {
      if (take_draw_setting(place, text, request)) continue;
      const std::string procedure = place.key.substr(0, is_for_one ? dot : 0);
      const std::string name = place.key.substr(is_for_one ? dot + 1 : 0);
      given.push_back(given_parameter(name, text, place, has_script));
      given.back().procedure = procedure;
    } catch (const InputError& error) {
      errors.push_back(error.problems().front());
    }
  }
  std::stable_partition(given.begin(), given.end(),
                        [](const jobs::GivenParameter& one) { return one.procedure.empty(); });
  return given;
}

}  // namespace

void take_assignments(const std::vector<std::string>& assignments, jobs::AdviceRequest& request) {
  Problems errors;
  request.parameters = read_assignments(assignments, request, errors);
  throw_if_any(errors);
}

}  // namespace seamark::cli
