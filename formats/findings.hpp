// The errors and warnings gathered while reading, so that all can be shown at once.
#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "core/errors.hpp"

namespace seamark {

struct Findings {
  Problems errors;
  Problems warnings;

  void error(const Place& place, std::string cause) { errors.push_back({place, std::move(cause)}); }
  void warn(const Place& place, std::string cause) {
    warnings.push_back({place, std::move(cause)});
  }
  void add(const InputError& thrown) {
    errors.insert(errors.end(), thrown.problems().begin(), thrown.problems().end());
  }
  /// Adds those that are not here yet: a fault in a key that fleets share is found once for each.
  void add_distinct(const Findings& found) {
    const auto merge = [](const Problems& from, Problems& into) {
      for (const Problem& problem : from) {
        const auto same = [&](const Problem& other) {
          return other.cause == problem.cause && to_string(other) == to_string(problem);
        };
        if (std::none_of(into.begin(), into.end(), same)) into.push_back(problem);
      }
    };
    merge(found.errors, errors);
    merge(found.warnings, warnings);
  }
};

}  // namespace seamark
