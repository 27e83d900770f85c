// What is being tuned: one parameter of one procedure, and the range to search.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/tuning_search.hpp"

namespace seamark::jobs {

class TuneSubject {
 public:
  /// Reads the study. `name` is a label in it, a plugin's procedure, or empty for the study's only
  /// procedure that has the parameter.
  TuneSubject(const StudySource& source, const std::string& name, const std::string& parameter,
              Listener& listener);

  /// It has this procedure alone.
  [[nodiscard]] const mse::Study& study() const { return study_; }
  [[nodiscard]] const std::string& name() const { return study_.procedures.front().name; }

  /// `given`, checked. Without it, the declared bounds; an end that has none is put ten times the
  /// study's value (or 10) beyond zero or the other end.
  [[nodiscard]] mse::TuningRange range(std::optional<std::pair<double, double>> given) const;

  /// The procedure with the parameter at this value, or the reasons why it refuses. Throws
  /// InputError if its other parameters make a grid.
  [[nodiscard]] mse::LoadedProcedures at(double value);

 private:
  mse::Study study_;
  mse::Catalogue::Offer offer_;
  const seamark_parameter* parameter_ = nullptr;
  std::optional<double> usual_;  ///< The study's value, or the default.
};

}  // namespace seamark::jobs
