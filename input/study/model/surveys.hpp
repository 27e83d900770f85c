// `obs.surveys`, as written.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

/// The model's years, ages and areas must have been read.
void read_surveys(const Node& root, om::Model& model, Findings& findings);

/// One of them, named by its node.
[[nodiscard]] om::Survey read_survey(const Node& node, const om::Model& model, Findings& findings);

/// Whether a survey is made in each year of the model. With no node, it is made in them all.
[[nodiscard]] std::vector<bool> read_survey_years(const Node* node, const om::Model& model,
                                                  Findings& findings);

}  // namespace seamark::input
