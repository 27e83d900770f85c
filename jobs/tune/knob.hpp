// What tuning turns: one of a procedure's parameters, or one of the limits on it.
#pragma once

#include <seamark/procedure.h>

#include <optional>
#include <string>

#include "input/study/limits.hpp"
#include "mse/tuning_search.hpp"

namespace seamark::jobs {

class Knob {
 public:
  /// A name is a parameter's before it is a limit's, and "limits.NAME" is always a limit's. Nothing
  /// if it is neither. Throws InputError for a parameter that does not take one number.
  [[nodiscard]] static std::optional<Knob> find(const std::string& name,
                                                const seamark_procedure& declared,
                                                const om::Model& model);

  /// Keeps the limit `start` out of the study's interim years.
  void allow_for_interim(const mse::Study& study) {
    if (limit_ && name_ == "start") low_ = study.first_advice_year();
  }

  [[nodiscard]] bool is_limit() const { return limit_.has_value(); }

  /// The entry's value, the first if it has a grid of them, or else the default.
  [[nodiscard]] std::optional<double> value_in(const mse::ProcedureEntry& entry) const;

  void set(mse::ProcedureEntry& entry, double value) const;

  /// `given`, checked. Without it, the declared bounds; an end that has none is put ten times the
  /// entry's value (or 10) beyond zero or the other end.
  [[nodiscard]] mse::TuningRange range(const mse::ProcedureEntry& entry, const om::Model& model,
                                       std::optional<std::pair<double, double>> given) const;

 private:
  std::string name_;
  double low_ = 0.0;
  double high_ = 0.0;
  bool whole_ = false;
  std::optional<double> fallback_;
  std::optional<input::LimitKey> limit_;
};

}  // namespace seamark::jobs
