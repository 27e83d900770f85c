// Joins the real past to one simulation's future, for one procedure.
#pragma once

#include <array>
#include <span>

#include "mse/past/shown_past.hpp"
#include "mse/simulation.hpp"

namespace seamark::mse {

class PastFeed {
 public:
  /// The simulation's study must have a real past.
  PastFeed(const Simulation& simulation, const Procedure& procedure);
  PastFeed(const PastFeed&) = delete;
  PastFeed& operator=(const PastFeed&) = delete;

  /// Rewrites simulated data, which start with the model's history, so that they start with the
  /// real ones and have their years, classes and scale. All is valid until the next call.
  void show(seamark_data& data, std::span<seamark_table> tables);

 private:
  [[nodiscard]] bool is_simulated(int item) const {
    return (shown_.simulated & SEAMARK_BIT(item)) != 0;
  }
  /// Adds the years that `series` lacks from `simulated`, and gives all that can now be seen.
  seamark_table extend(ItemValues& series, const seamark_table& simulated, int item);
  void show_value(int item, seamark_table& table);
  /// The file's value of an item as it stands now, given the value that the loop has for it.
  [[nodiscard]] double carried_forward(int item, double in_loop) const;
  [[nodiscard]] double duration() const;
  [[nodiscard]] double average_catch() const;
  void show_surveys(seamark_data& data);

  const Simulation& simulation_;
  const RealPast& past_;
  const om::Model& model_;
  ShownPast shown_;
  int lag_;
  // Years are counted from the model's first.
  int first_;     ///< The data's first year, which may be negative.
  int file_end_;  ///< The year after the file's last.
  int end_ = 0;   ///< The year after the last that is shown in this call.
  std::array<double, SEAMARK_ITEM_COUNT> values_{};
  std::vector<int> survey_order_;  ///< Among the model's: the file's surveys, and then the others.
  SurveyList surveys_;
};

}  // namespace seamark::mse
