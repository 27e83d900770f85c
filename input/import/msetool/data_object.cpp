// cpars$Data, as the real past. As in MSEtool, its first row counts, from the first year.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include "input/import/assessment/survey_years.hpp"
#include "input/import/msetool/steps.hpp"

namespace seamark::importer {
namespace {

bool has_any_value(const Numbers& values) {
  return std::ranges::any_of(values, [](double x) { return !std::isnan(x); });
}

/// The first row of a slot, by its second axis and then its third, cut or filled with NaN.
mse::ItemValues first_row(const RValue& slot, int rows, int columns) {
  std::vector<std::size_t> shape = slot.shape();
  shape.resize(3, 1);
  mse::ItemValues read{rows, columns};
  for (std::size_t i = 0; std::cmp_less(i, rows); ++i) {
    for (std::size_t j = 0; std::cmp_less(j, columns); ++j) {
      const bool within = !slot.numbers.empty() && i < shape[1] && j < shape[2];
      read.values.push_back(within ? slot.numbers[shape[0] * (i + shape[1] * j)] : std::nan(""));
    }
  }
  return read;
}

class DataObject {
 public:
  explicit DataObject(Conversion& work)
      : work_(work), saved_(work.saved), object_(work.saved.cpar("Data")), nyears_(saved_.nyears) {}

  void take() {
    data_ = {.first_year = work_.made.first_year,
             .years = nyears_,
             .historical_years = nyears_,
             .areas = work_.areas};
    take_series("Cat", SEAMARK_CATCH);
    take_series("Ind", SEAMARK_INDEX);
    take_series("SpInd", SEAMARK_SPAWNING_INDEX);
    take_series("VInd", SEAMARK_VULNERABLE_INDEX);
    take_series("Rec", SEAMARK_RECRUITMENT);
    take_compositions();
    const std::vector<std::size_t> indices = slot("AddInd").shape();
    if (indices.size() == 3 && indices[1] > 200)
      saved_.refuse("cpars$Data@AddInd", "has over 200 indices");
    for (int i = 0; indices.size() == 3 && std::cmp_less(i, indices[1]); ++i) take_index(i);
    if (data_.held() != 0 || !data_.surveys.empty()) {
      take_estimates();
      check_years();
      work_.made.data = std::move(data_);
    }
    remark_on_rest();
  }

 private:
  const RValue& slot(const std::string& name) {
    taken_.insert(name);
    return object_.attribute(name);
  }

  /// CVs are kept only for the years that have a value.
  static mse::ItemValues with_cv(mse::ItemValues series, Numbers cv) {
    for (std::size_t y = 0; y < cv.size(); ++y) {
      if (std::isnan(series.values[y])) cv[y] = std::nan("");
    }
    if (has_any_value(cv)) series.cv = std::move(cv);
    return series;
  }

  void take_series(const std::string& name, seamark_item item) {
    const mse::ItemValues series = first_row(slot(name), nyears_, 1);
    if (!has_any_value(series.values)) return;
    data_.items[item] = with_cv(series, first_row(slot("CV_" + name), nyears_, 1).values);
  }

  void take_compositions() {
    const auto take_counts = [&](const char* name, seamark_item item, std::size_t columns) {
      const RValue& counts = object_.attribute(name);
      if (counts.shape().size() != 3 || counts.shape()[2] != columns || columns > 2000)
        return false;
      const mse::ItemValues read = first_row(counts, nyears_, static_cast<int>(columns));
      if (std::ranges::none_of(read.values, [](double x) { return x > 0.0; })) return false;
      data_.items[item] = read;
      taken_.insert(name);
      return true;
    };
    take_counts("CAA", SEAMARK_CATCH_AT_AGE, saved_.ages);
    const Numbers& edges = slot("CAL_bins").numbers;
    if (edges.size() > 2 && take_counts("CAL", SEAMARK_CATCH_AT_LENGTH, edges.size() - 1))
      data_.items[SEAMARK_LENGTH_BINS] = {1, static_cast<int>(edges.size()), edges};
  }

  /// One index's row of a slot that is by simulation, index and then year or age.
  Numbers of_index(const std::string& name, int index, int length) {
    const Numbers all = first_row(slot(name), index + 1, length).values;
    return {all.end() - length, all.end()};
  }

  /// It is 1 if it is not given.
  int index_code(const RValue& codes, int index, int least, int most) const {
    if (!has_any_value(codes.numbers)) return 1;
    const double code = index < std::ssize(codes.numbers) ? codes.numbers[index] : std::nan("");
    if (!(code >= least && code <= most) || code != std::floor(code))
      saved_.refuse("cpars$Data@" + codes.name,
                    fmt::format("needs a code from {} to {} for each index", least, most));
    return static_cast<int>(code);
  }

  void take_index(int index) {
    constexpr std::array kKinds{SEAMARK_OF_TOTAL, SEAMARK_OF_SPAWNING, SEAMARK_OF_VULNERABLE};
    const std::vector<RValue>& labels = slot("AddInd").attribute("dimnames").items;
    const bool is_named = labels.size() == 3 && index < std::ssize(labels[1].texts);
    std::vector<std::string> names(data_.surveys.size());
    std::ranges::transform(data_.surveys, names.begin(), &mse::SurveyData::name);
    const RValue& units = slot("AddIunits");
    mse::SurveyData survey{
        .name = plain_name(is_named ? labels[1].texts[index] : fmt::format("Index_{}", index + 1),
                           names),
        .of = kKinds.at(index_code(slot("AddIndType"), index, 1, 3) - 1),
        .in_numbers = index_code(saved_.has("AddIunits") ? saved_.cpar("AddIunits") : units, index,
                                 0, 1) == 0,
        .index = with_cv({nyears_, 1, of_index("AddInd", index, nyears_)},
                         of_index("CV_AddInd", index, nyears_))};
    if (!has_any_value(survey.index.values))
      return work_.made.remark(Remark::left_out,
                               survey.name + ", which has no values in the history.");
    Numbers selected = of_index("AddIndV", index, saved_.ages);
    if (has_any_value(selected)) {
      if (std::cmp_not_equal(slot("AddIndV").shape().back(), saved_.ages) ||
          !std::ranges::all_of(selected, [](double x) { return x >= 0.0; }))
        saved_.refuse("cpars$Data@AddIndV", "needs a value for each age from 0 to maxage");
      const double top = std::max(1.0, std::ranges::max(selected));  // An index has its own scale.
      for (double& share : selected) share /= top;
      survey.selectivity = {1, saved_.ages, selected};
    }
    take_power(index, survey.name);
    put_survey_years(survey, work_.made);
    if (work_.made.has("obs.surveys." + survey.name + ".years"))
      work_.made.remark(
          Remark::chosen,
          "MSEtool projects every index in every year. To do the same, remove a survey's `years`.");
    data_.surveys.push_back(std::move(survey));
  }

  void take_power(int index, const std::string& name) {
    const BySimulation& powers =
        saved_.given("AddIbeta", {static_cast<int>(slot("AddInd").shape()[1])});
    if (!powers) return;
    const BySimulation own =
        tabulate(powers.sims, 1, 1, [&](int sim, int, int) { return powers(sim, index); });
    const auto [low, high] = std::ranges::minmax(own.values);
    if (low == 1.0 && high == 1.0) return;
    work_.made.set("obs.surveys." + name + ".beta",
                   low == high ? yaml_number(low) : yaml_list({low, high}));
    if (low < high)
      work_.made.remark(Remark::approximated,
                        "Each index's beta is drawn from the range of AddIbeta.");
  }

  /// Those that MSEtool shows to procedures in place of simulated ones.
  void take_estimates() {
    const std::map<std::string, seamark_item> items{
        {"Mort", SEAMARK_M},          {"vbLinf", SEAMARK_LINF},
        {"vbK", SEAMARK_K},           {"vbt0", SEAMARK_T0},
        {"wla", SEAMARK_WEIGHT_A},    {"wlb", SEAMARK_WEIGHT_B},
        {"steep", SEAMARK_STEEPNESS}, {"sigmaR", SEAMARK_SIGMA_R},
        {"L50", SEAMARK_L50},         {"L95", SEAMARK_L95},
        {"LenCV", SEAMARK_LENGTH_CV}, {"LFC", SEAMARK_LFC},
        {"LFS", SEAMARK_LFS},         {"Dep", SEAMARK_DEPLETION},
        {"Iref", SEAMARK_IREF},       {"MPrec", SEAMARK_PREVIOUS_TAC}};
    for (const auto& [name, item] : items) {
      const mse::ItemValues value = first_row(slot(name), 1, 1);
      if (has_any_value(value.values))
        data_.items[item] = with_cv(value, first_row(slot("CV_" + name), 1, 1).values);
    }
  }

  void check_years() {
    const Numbers& years = slot("Year").numbers;
    if (!has_any_value(years)) return;
    if (years.front() != data_.first_year && years.front() != 1.0)
      work_.made.remark(
          Remark::warning,
          fmt::format(
              "The data start in {}, but the history in {}. As in MSEtool, they are matched "
              "by position. Check CurrentYr.",
              years.front(), data_.first_year));
    if (std::ssize(years) > nyears_)
      work_.made.remark(
          Remark::left_out,
          fmt::format("The last {} years of the data, which follow the history. Give their catches "
                      "as `interim`.",
                      std::ssize(years) - nyears_));
  }

  /// Sizes, and CVs without a value, say nothing of the fishery.
  void remark_on_rest() {
    taken_.insert({"Year", "LHYear", "MaxAge", "nareas", "MPeff", "CAL_mids"});
    std::vector<std::string> rest;
    for (const RValue& each : object_.attributes) {
      if (!taken_.contains(each.name) && !each.name.starts_with("CV_") &&
          has_any_value(each.numbers))
        rest.push_back(one_line(each.name));
    }
    if (rest.empty()) return;
    work_.made.remark(
        Remark::left_out,
        fmt::format("{} in cpars$Data: procedures that need them see simulated values.",
                    fmt::join(rest, ", ")));
  }

  Conversion& work_;
  const SavedModel& saved_;
  const RValue& object_;
  int nyears_;
  mse::FisheryData data_;
  std::set<std::string> taken_;
};

}  // namespace

void take_data_object(Conversion& work) {
  if (!work.saved.has("Data")) return;
  if (work.saved.cpar("Data").attribute("class").text() != "Data")
    work.saved.refuse("cpars$Data", "must be an object of class Data");
  DataObject(work).take();
}

}  // namespace seamark::importer
