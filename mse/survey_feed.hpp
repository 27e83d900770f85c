// What one procedure sees of one simulation's surveys.
#pragma once

#include <span>
#include <vector>

#include "mse/host/survey_choice.hpp"
#include "mse/simulation.hpp"

namespace seamark::mse {

class SurveyFeed {
 public:
  SurveyFeed(Simulation& simulation, const Procedure& procedure);
  SurveyFeed(const SurveyFeed&) = delete;
  SurveyFeed& operator=(const SurveyFeed&) = delete;

  /// Adds the surveys to the data if the procedure asks for them. If it is pointed at one, that
  /// replaces its index among the `tables`. All is valid until the next call.
  void show(seamark_data& data, std::span<seamark_table> tables);

 private:
  const Simulation& simulation_;
  std::uint64_t items_;
  SurveyList list_;
  const obs::Survey* chosen_ = nullptr;
  seamark_item index_ = SEAMARK_INDEX;  ///< The item that the chosen survey replaces.
  std::optional<double> reference_;
  std::vector<double> cpue_;
};

}  // namespace seamark::mse
