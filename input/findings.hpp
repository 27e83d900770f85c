// The errors and warnings gathered while reading, so that all can be shown at once.
#pragma once

#include <string>
#include <utility>

#include "core/errors.hpp"

namespace seamark::input {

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
};

}  // namespace seamark::input
