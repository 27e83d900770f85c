// A study's `data`: the real past, read as `advise` reads it and set against the model.
#pragma once

#include <memory>
#include <optional>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/fishery/data_file.hpp"
#include "input/study/files.hpp"
#include "mse/past/real_past.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The file is read once, for all the models of a set.
struct PastRead {
  bool tried = false;
  std::optional<DataFile> file;  ///< Unset if it is faulty.
  Findings findings;
  std::shared_ptr<const mse::RealPast> past;
};

/// Sets Study::past if `root` has `data`, and gives the model the file's surveys. The model's own
/// surveys must have been read.
void read_past(const Node& root, Files& files, PastRead& once, mse::Study& study,
               Findings& findings);

/// Gives each of the data's surveys a place among the model's, and returns those positions. A key
/// that the study does not state comes from the data.
[[nodiscard]] std::vector<int> adopt_real_surveys(const Node& root, const mse::FisheryData& data,
                                                  const std::string& file, om::Model& model,
                                                  Findings& findings);

/// The name of a survey's row, such as "Index 1" or "Survey: trawl".
[[nodiscard]] std::string row_of_survey(const mse::SurveyData& survey);

/// The series of `past.data` that simulations are fitted to.
[[nodiscard]] std::vector<mse::RealSeries> real_series(const mse::RealPast& past,
                                                       const om::Model& model);

/// Warns of what the past and a complete model make of each other that may surprise.
void caution_on_past(const mse::RealPast& past, const om::Model& model, Findings& findings);

}  // namespace seamark::input
