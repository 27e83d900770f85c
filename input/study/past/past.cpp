#include "input/study/past/past.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "input/fishery/doubts.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

std::optional<DataFile> read_past_file(const Node& node, Files& files, Findings& findings) {
  if (!node.is_scalar() || node.text.empty()) {
    findings.error(node.place, "expected the path of a data file, but found " + node.describe());
    return std::nullopt;
  }
  const std::string label = files.label(node.text);
  const std::string* bytes = nullptr;
  try {
    bytes = &files.bytes(node.text);
    DataFile file = read_data_sheet(parse_sheet(*bytes, label));
    // Every survey in the file joins the study, so none can be passed over.
    for (const auto& [name, faults] : file.faulty_surveys) findings.add_distinct({faults, {}});
    if (!findings.errors.empty()) return std::nullopt;
    findings.warnings = file.warnings;
    for (Problem& doubt : doubts_about_data(file.data, label))
      findings.warnings.push_back(std::move(doubt));
    return file;
  } catch (const InputError& fault) {
    // A file that cannot be opened is a fault of the line that names it.
    if (bytes == nullptr) findings.error(node.place, to_string(fault.problems().front()));
    if (bytes != nullptr) findings.add(fault);
  }
  return std::nullopt;
}

bool suits_model(const mse::FisheryData& data, const std::string& file, const om::Model& model,
                 Findings& findings) {
  const std::size_t earlier_errors = findings.errors.size();
  const int last = data.first_year + data.years - 1;
  if (last > model.current_year) {
    findings.error({file, 0, "Year"},
                   fmt::format("the data end in {}, after CurrentYr, which is {}. Extend the "
                               "model's history, or remove the later years and give their "
                               "landings as `interim`",
                               last, model.current_year));
  } else if (last < model.calendar_year(0)) {
    findings.error({file, 0, "Year"},
                   fmt::format("the data end in {}, before the model's history, which is {} to {}",
                               last, model.calendar_year(0), model.current_year));
  }
  if (data.items[SEAMARK_CATCH_AT_LENGTH].rows > 0 && data.items[SEAMARK_LENGTH_BINS].rows == 0) {
    findings.error({file, 0, "CAL_bins"},
                   "is missing; future length samples need the bins of the rows CAL");
  }
  return findings.errors.size() == earlier_errors;
}

/// The years after the file's last are gaps.
void pad_to_year(mse::FisheryData& data, int last_year) {
  const int years = last_year - data.first_year + 1;
  const auto pad = [&](mse::ItemValues& series) {
    if (series.rows == 0) return;
    series.rows = years;
    series.values.resize(static_cast<std::size_t>(years) * series.columns, NAN);
    if (!series.cv.empty()) series.cv.resize(years, NAN);
  };
  for (int item = 0; item < SEAMARK_LENGTH_BINS; ++item) pad(data.items[item]);
  for (mse::SurveyData& survey : data.surveys) pad(survey.index);
  if (data.historical_years == data.years) data.historical_years = years;
  data.years = years;
}

}  // namespace

void read_past(const Node& root, Files& files, PastRead& once, mse::Study& study,
               Findings& findings) {
  const Node* node = root.find("data");
  if (node == nullptr) return;
  if (!std::exchange(once.tried, true)) once.file = read_past_file(*node, files, once.findings);
  findings.add_distinct(once.findings);
  om::Model& model = study.model;
  if (!once.file || model.nyears <= 0 || model.proyears <= 0 || model.ages <= 0) return;
  const mse::FisheryData& data = once.file->data;
  const std::string file = files.label(node->text);
  std::vector<int> surveys = adopt_real_surveys(root, data, file, model, findings);
  if (!suits_model(data, file, model, findings)) return;
  if (!once.past) {
    mse::RealPast past{file, data, data.first_year + data.years - 1, std::move(surveys)};
    past.data.areas = model.areas;
    pad_to_year(past.data, model.current_year);
    past.series = real_series(past, model);
    once.past = std::make_shared<const mse::RealPast>(std::move(past));
  }
  study.past = once.past;
}

}  // namespace seamark::input
