// What is being tuned: one parameter or limit of one procedure, and the range to search.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"
#include "jobs/tune/knob.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::jobs {

class TuneSubject {
 public:
  /// Reads the study, and finds the procedure as entry_to_tune() does.
  TuneSubject(const StudySource& source, const std::string& name, const std::string& parameter,
              Listener& listener);

  /// It has this procedure alone.
  [[nodiscard]] const mse::Study& study() const { return study_; }
  [[nodiscard]] const std::string& name() const { return study_.procedures.front().name; }

  [[nodiscard]] mse::TuningRange range(std::optional<std::pair<double, double>> given) const {
    return knob_.range(entry_, study_.model, given);
  }

  /// The procedure with the parameter at this value, or the reasons why it refuses.
  [[nodiscard]] mse::LoadedProcedures at(double value);

 private:
  mse::Study study_;
  mse::Catalogue::Offer offer_;
  mse::ProcedureEntry entry_;  ///< As the study has it.
  Knob knob_;
};

}  // namespace seamark::jobs
