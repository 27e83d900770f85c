// A procedure's parameters: how they are declared, and the values that they were given.
#pragma once

#include <seamark/procedure.h>

#include <cstdint>
#include <limits>
#include <seamark/data.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

namespace seamark::mp {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// Declares a parameter, as in Parameter("cap", "the largest change").within(0, 1).fallback(0.1).
/// The texts are not copied: use literals.
class Parameter {
 public:
  Parameter(const char* name, const char* meaning)
      : declared_{name, meaning, kMissing, -kInfinity, kInfinity, 0} {}

  /// The default.
  Parameter& fallback(double value) {
    declared_.fallback = value;
    return *this;
  }
  /// The bounds are inclusive.
  Parameter& within(double low, double high) {
    declared_.low = low;
    declared_.high = high;
    return *this;
  }
  Parameter& at_least(double low) { return within(low, kInfinity); }
  Parameter& required() { return flag(SEAMARK_PARAMETER_REQUIRED); }
  Parameter& integer() { return flag(SEAMARK_PARAMETER_INTEGER); }
  Parameter& list() { return flag(SEAMARK_PARAMETER_LIST); }
  /// Each value is an area's number, counted from 1.
  Parameter& area() { return flag(SEAMARK_PARAMETER_AREA | SEAMARK_PARAMETER_INTEGER); }
  /// A list with one value for each fleet, or for each area.
  Parameter& by_fleet() { return flag(SEAMARK_PARAMETER_BY_FLEET | SEAMARK_PARAMETER_LIST); }
  Parameter& by_area() { return flag(SEAMARK_PARAMETER_BY_AREA | SEAMARK_PARAMETER_LIST); }

  [[nodiscard]] const seamark_parameter& declared() const { return declared_; }

 private:
  Parameter& flag(std::uint32_t bits) {
    declared_.flags |= bits;
    return *this;
  }

  seamark_parameter declared_;
};

/// The checked values, by name. Read them in the constructor, so that no call has to look one up.
class Parameters {
 public:
  Parameters(const seamark_procedure& procedure, const seamark_argument* arguments)
      : procedure_(procedure), arguments_(arguments) {}

  /// Whether it has a value, from the user or its default. An empty list is a value.
  [[nodiscard]] bool has(std::string_view name) const { return find(name).values != nullptr; }
  /// Missing if it has no value.
  [[nodiscard]] double number(std::string_view name) const { return list(name)[0]; }
  [[nodiscard]] int integer(std::string_view name) const {
    const double value = number(name);
    if (is_missing(value) || std::abs(value) > std::numeric_limits<int>::max()) {
      throw std::invalid_argument(std::string(name) + " has no value, or too large a one");
    }
    return static_cast<int>(value);
  }
  /// The view is valid as long as the procedure's state.
  [[nodiscard]] Series list(std::string_view name) const {
    const seamark_argument& argument = find(name);
    return {argument.values, argument.count};
  }

 private:
  [[nodiscard]] const seamark_argument& find(std::string_view name) const {
    for (int i = 0; i < procedure_.parameter_count; ++i) {
      if (name == procedure_.parameters[i].name) return arguments_[i];
    }
    throw std::logic_error("the plugin reads the undeclared parameter " + std::string(name));
  }

  const seamark_procedure& procedure_;
  const seamark_argument* arguments_;
};

}  // namespace seamark::mp
