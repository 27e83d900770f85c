// One fishery's data, owned: what a data file holds, or what a procedure saw in one call.
#pragma once

#include <seamark/procedure.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace seamark::mse {

/// One item's values, row after row. NaN is a missing value. An item that is lacking has no rows.
struct ItemValues {
  int rows = 0;
  int columns = 0;
  std::vector<double> values;
  std::vector<double> cv;  ///< One for each row, or empty if none is stated.
};

/// As seamark_survey.
struct SurveyData {
  std::string name;
  int of = SEAMARK_OF_TOTAL;
  bool in_numbers = false;
  double timing = 0.0;
  ItemValues index;
  ItemValues selectivity;
  ItemValues reference;  ///< A target on the survey's scale, for a rule that is pointed at it.
};

struct FisheryData {
  int first_year = 1;        ///< The calendar year of row 0.
  int years = 0;             ///< The rows in each yearly item.
  int historical_years = 0;  ///< The rows up to and including the last historical year.
  int areas = 2;
  std::array<ItemValues, SEAMARK_ITEM_COUNT> items{};  ///< Indexed by seamark_item.
  std::vector<SurveyData> surveys = {};

  /// The SEAMARK_BITs of the items that have rows.
  [[nodiscard]] std::uint64_t held() const;
  /// An item with one value. NaN if it is lacking.
  [[nodiscard]] double value(seamark_item item) const;
  /// An item's finite values above 0, in order.
  [[nodiscard]] std::vector<double> positive_values(seamark_item item) const;
};

/// In the form of the plugin interface. They point into `from`.
[[nodiscard]] seamark_table view_of(const ItemValues& from);
[[nodiscard]] seamark_survey view_of(const SurveyData& from);

/// A copy that outlives the call in which `data` was shown.
[[nodiscard]] FisheryData copy_of(const seamark_data& data);

/// Surveys in the form of the plugin interface.
class SurveyList {
 public:
  /// Makes `data` point to the surveys, until they are changed.
  void attach_to(seamark_data& data);

  std::vector<seamark_survey> surveys;

 private:
  std::vector<const seamark_survey*> pointers_;
};

/// Data as a procedure is shown them. The data must outlive the view.
class DataView {
 public:
  /// Items outside the SEAMARK_BITs of `shown` have no rows.
  explicit DataView(const FisheryData& data, std::uint64_t shown = ~UINT64_C(0));
  ~DataView() = default;
  DataView(const DataView&) = delete;
  DataView& operator=(const DataView&) = delete;

  [[nodiscard]] const seamark_data& get() const { return data_; }

 private:
  std::array<seamark_table, SEAMARK_ITEM_COUNT> tables_{};
  SurveyList list_;
  seamark_data data_;
};

}  // namespace seamark::mse
