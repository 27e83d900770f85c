// The data of a procedure in MSEtool's style.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <seamark/data.hpp>
#include <span>
#include "mse/host/scripts/shown_data.hpp"
#include "om/length_grid.hpp"

namespace seamark::mse {
namespace {

struct DataSlot {
  seamark_item item;
  const char* name;
  bool has_cv = true;
};

// clang-format off
constexpr auto kDataSlots = std::to_array<DataSlot>({
    {SEAMARK_CATCH, "Cat"}, {SEAMARK_EFFORT, "Effort"}, {SEAMARK_INDEX, "Ind"},
    {SEAMARK_SPAWNING_INDEX, "SpInd"}, {SEAMARK_VULNERABLE_INDEX, "VInd"},
    {SEAMARK_RECRUITMENT, "Rec"}, {SEAMARK_MEAN_LENGTH, "ML", false},
    {SEAMARK_MODAL_LENGTH, "Lc", false}, {SEAMARK_MEAN_LENGTH_ABOVE_MODE, "Lbar", false},
    {SEAMARK_PREVIOUS_TAC, "MPrec", false}, {SEAMARK_PREVIOUS_EFFORT, "MPeff", false},
    {SEAMARK_M, "Mort"}, {SEAMARK_STEEPNESS, "steep"}, {SEAMARK_SIGMA_R, "sigmaR"},
    {SEAMARK_LINF, "vbLinf"}, {SEAMARK_K, "vbK"}, {SEAMARK_T0, "vbt0"},
    {SEAMARK_LENGTH_CV, "LenCV", false}, {SEAMARK_WEIGHT_A, "wla"}, {SEAMARK_WEIGHT_B, "wlb"},
    {SEAMARK_L50, "L50"}, {SEAMARK_L95, "L95", false}, {SEAMARK_LFC, "LFC"}, {SEAMARK_LFS, "LFS"},
    {SEAMARK_DEPLETION, "Dep"}, {SEAMARK_ABUNDANCE, "Abun"}, {SEAMARK_FMSY_M, "FMSY_M"},
    {SEAMARK_BMSY_B0, "BMSY_B0"}, {SEAMARK_CREF, "Cref"}, {SEAMARK_BREF, "Bref"},
    {SEAMARK_IREF, "Iref"}, {SEAMARK_DURATION, "t", false}, {SEAMARK_AVERAGE_CATCH, "AvC"},
    {SEAMARK_DEPLETION_OVER_DURATION, "Dt"},
});
// clang-format on

/// In R's order, the first axis varies fastest. That is the row here, so each value is repeated.
class SlotWriter {
 public:
  SlotWriter(const seamark_data& data, const Occasion& occasion, int rows, Request& request)
      : data_(data),
        rows_(rows),
        is_exact_(occasion.setting == Occasion::Setting::simulated && occasion.reps == 1),
        on_file_(occasion.setting == Occasion::Setting::data_file),
        request_(request) {}

  void add_whole(const char* name, std::vector<double> values) {
    request_.push_back({"data", name, {static_cast<int>(values.size())}, std::move(values)});
  }

  /// `value(i, j)` is at the positions i and j of the axes after the row.
  template <class ValueAt>
  void add_by_row(std::string name, std::vector<int> axes, const ValueAt& value) {
    const int first = axes.empty() ? 1 : axes.front();
    const int second = axes.size() < 2 ? 1 : axes.back();
    std::vector<double> numbers(static_cast<std::size_t>(rows_) * first * second);
    auto next = numbers.begin();
    for (int j = 0; j < second; ++j) {
      for (int i = 0; i < first; ++i) next = std::fill_n(next, rows_, value(i, j));
    }
    axes.insert(axes.begin(), rows_);
    request_.push_back({"data", std::move(name), std::move(axes), std::move(numbers)});
  }

  void add_item(const DataSlot& slot) {
    // MSEtool makes the CVs next to nothing when advice has one replicate, but for these two.
    constexpr double kNoUncertainty = 1e-15;
    const bool exact =
        is_exact_ && slot.item != SEAMARK_SPAWNING_INDEX && slot.item != SEAMARK_VULNERABLE_INDEX;
    const seamark_table& table = data_.items[slot.item];
    const std::vector<int> axes(slot.item < SEAMARK_LENGTH_BINS ? 1 : 0, data_.years);
    constexpr double kLengthCv = 0.1;  // MSEtool's, where a file states none.
    const double absent = slot.item == SEAMARK_LENGTH_CV ? kLengthCv : std::nan("");
    add_by_row(slot.name, axes,
               [&](int i, int) { return i < table.rows ? table.values[i] : absent; });
    if (!slot.has_cv) return;
    const mp::Data stated(data_);
    add_by_row(std::string("CV_") + slot.name, axes, [&](int i, int) {
      // The default is for a series with no CVs, and does not fill the gaps among a file's own.
      if (on_file_ && stated.has_gap_in_cv(slot.item, i)) return std::nan("");
      return exact ? kNoUncertainty : stated.cv(slot.item, i);
    });
  }

  void add_composition(const char* name, seamark_item item) {
    const seamark_table& table = data_.items[item];
    add_by_row(name, {table.rows > 0 ? table.rows : 1, table.rows > 0 ? table.columns : 1},
               [&](int year, int column) {
                 return table.rows > 0 ? table.values[year * table.columns + column] : std::nan("");
               });
  }

  void add_surveys() {
    const std::span surveys(data_.surveys, data_.surveys != nullptr ? data_.survey_count : 0);
    constexpr double kSurveyCv = 0.2;  // Where none is stated, as for the other indices.
    const int count = static_cast<int>(surveys.size());
    if (count == 0) {
      for (const char* name : {"AddInd", "CV_AddInd", "AddIndV"})
        add_by_row(name, {1, 1}, [](int, int) { return std::nan(""); });
      return;
    }
    const double oldest = mp::Data(data_).value(SEAMARK_MAX_AGE);
    int ages = oldest >= 0.0 && oldest < 1000.0 ? static_cast<int>(oldest) + 1 : 1;
    std::vector<double> types;
    std::vector<double> units;
    for (const seamark_survey* survey : surveys) {
      ages = std::max(ages, survey->selectivity.rows * survey->selectivity.columns);
      types.push_back(survey->of);
      units.push_back(survey->in_numbers != 0 ? 0.0 : 1.0);
    }
    add_whole("AddIndType", types);
    add_whole("AddIunits", units);
    add_by_row("AddInd", {count, data_.years}, [&](int s, int y) {
      return y < surveys[s]->index.rows ? surveys[s]->index.values[y] : std::nan("");
    });
    add_by_row("CV_AddInd", {count, data_.years}, [&](int s, int y) {
      const seamark_table& index = surveys[s]->index;
      if (y >= index.rows || std::isnan(index.values[y])) return std::nan("");
      if (index.cv == nullptr) return kSurveyCv;
      const bool states_some = on_file_ && std::any_of(index.cv, index.cv + index.rows,
                                                       [](double cv) { return !std::isnan(cv); });
      return states_some || !std::isnan(index.cv[y]) ? index.cv[y] : kSurveyCv;
    });
    add_by_row("AddIndV", {count, ages}, [&](int s, int a) {
      const seamark_table& selected = surveys[s]->selectivity;
      return selected.rows > 0 ? selected.values[std::min(a, selected.columns - 1)] : std::nan("");
    });
  }

 private:
  const seamark_data& data_;
  int rows_;
  bool is_exact_;
  bool on_file_;
  Request& request_;
};

}  // namespace

void add_msetool_data(const seamark_data& data, const Occasion& occasion, int rows,
                      Request& request) {
  SlotWriter slots(data, occasion, rows, request);
  std::vector<double> years(data.years);
  std::iota(years.begin(), years.end(), data.first_year);
  slots.add_whole("Year", years);
  slots.add_whole("LHYear", {data.first_year + data.historical_years - 1.0});
  slots.add_whole("nareas", {static_cast<double>(data.areas)});
  slots.add_whole("MaxAge", {mp::Data(data).value(SEAMARK_MAX_AGE)});
  for (const DataSlot& slot : kDataSlots) slots.add_item(slot);
  slots.add_composition("CAA", SEAMARK_CATCH_AT_AGE);
  slots.add_composition("CAL", SEAMARK_CATCH_AT_LENGTH);
  if (const seamark_table& bins = data.items[SEAMARK_LENGTH_BINS];
      bins.rows > 0 && bins.columns > 1) {
    const std::vector<double> edges(bins.values, bins.values + bins.columns);
    slots.add_whole("CAL_bins", edges);
    slots.add_whole("CAL_mids", om::bin_midpoints(edges));
  }
  slots.add_surveys();
}

}  // namespace seamark::mse
