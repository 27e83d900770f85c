// What a data file and a model make of each other that may surprise.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "input/notes.hpp"
#include "input/study/past/past.hpp"
#include "mse/past/continuation.hpp"

namespace seamark::input {
namespace {

void caution_on_past_years(const mse::RealPast& past, const om::Model& model, Findings& findings) {
  const mse::FisheryData& data = past.data;
  if (past.last_year < model.current_year) {
    findings.warn({past.file, 0, "Year"},
                  fmt::format("the data end in {}, before CurrentYr, which is {}. Procedures see "
                              "every series as missing in the years between",
                              past.last_year, model.current_year));
  }
  if (data.first_year < model.calendar_year(0)) {
    findings.warnings.push_back(
        as_note({past.file, 0, "Year"},
                fmt::format("the model's history starts in {}. Procedures see the earlier data, "
                            "but the model is not compared with them",
                            model.calendar_year(0))));
  }
  if (data.historical_years < data.years) {
    findings.warn({past.file, 0, "Last Historical Year"},
                  fmt::format("is {}, and procedures are told so. But in the loop, advice on "
                              "effort is relative to CurrentYr, which is {}",
                              data.first_year + data.historical_years - 1, model.current_year));
  }
}

double widest_bin(const std::vector<double>& edges) {
  double widest = 0.0;
  for (std::size_t i = 1; i < edges.size(); ++i) widest = std::max(widest, edges[i] - edges[i - 1]);
  return widest;
}

void caution_on_past_classes(const mse::RealPast& past, const om::Model& model,
                             Findings& findings) {
  const mse::FisheryData& data = past.data;
  if (const int ages = data.items[SEAMARK_CATCH_AT_AGE].columns; ages > model.ages) {
    findings.warn({past.file, 0, "CAA"},
                  fmt::format("has ages up to {}, but the model's oldest is {}, so future samples "
                              "have no older animals",
                              ages - 1, model.ages - 1));
  }
  const double real = widest_bin(data.items[SEAMARK_LENGTH_BINS].values);
  const double simulated = widest_bin(model.bin_edges);
  if (data.items[SEAMARK_CATCH_AT_LENGTH].rows > 0 && simulated > 1.001 * real) {
    findings.warn({past.file, 0, "CAL_bins"},
                  fmt::format("the bins are {:.3g} wide, but the model's are {:.3g}, so future "
                              "samples are smoother than real ones; give obs.CAL_bins",
                              real, simulated));
  }
  if (const int areas = data.items[SEAMARK_CPUE].columns; areas > 0 && areas != model.areas) {
    findings.warn({past.file, 0, "CPUE"},
                  fmt::format("is for {} area{}, but the model has {}, so it is not fitted and no "
                              "procedure can read it",
                              areas, areas == 1 ? "" : "s", model.areas));
  }
}

void note_replaced_errors(const mse::RealPast& past, const om::Model& model, Findings& findings) {
  std::set<std::string> fitted;
  for (const mse::RealSeries& series : past.series) {
    if (!mse::has_stated_error(series, model)) fitted.insert(mse::error_key_of(series, model));
  }
  std::vector<std::string> keys;
  for (const om::Declaration& key : om::declarations()) {
    const std::string name = "obs." + std::string(key.name);
    if (fitted.contains(name) && model.parameters[key.key].stated) keys.push_back(name);
  }
  if (keys.empty()) return;
  findings.warnings.push_back(as_note(
      {past.file}, fmt::format("its series take their future errors from their residuals, in "
                               "place of {}",
                               fmt::join(keys, ", "))));
}

void caution_on_unreal_surveys(const mse::RealPast& past, const om::Model& model,
                               Findings& findings) {
  for (int s = 0; s < std::ssize(model.surveys); ++s) {
    const om::Survey& survey = model.surveys[s];
    const auto history_end = survey.made.begin() + model.nyears;
    if (std::ranges::count(past.surveys, s) > 0 ||
        std::find(survey.made.begin(), history_end, true) == history_end) {
      continue;
    }
    findings.warn(survey.place,
                  fmt::format("is not in {}, so its history is simulated. If it is a new survey, "
                              "start its `years` after CurrentYr",
                              past.file));
  }
}

}  // namespace

void caution_on_past(const mse::RealPast& past, const om::Model& model, Findings& findings) {
  caution_on_past_years(past, model, findings);
  caution_on_past_classes(past, model, findings);
  // A set whose models differ in their surveys is refused later.
  const auto count = static_cast<int>(model.surveys.size());
  if (std::ranges::any_of(past.surveys, [&](int s) { return s >= count; })) return;
  note_replaced_errors(past, model, findings);
  caution_on_unreal_surveys(past, model, findings);
}

}  // namespace seamark::input
