// Points a procedure at a survey, which then stands in for the index that it reads.
#pragma once

#include <seamark/procedure.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mse/host/fishery_data.hpp"
#include "om/model/model.hpp"

namespace seamark::mse {

/// The item that a survey replaces: the first kind of index that the procedure needs, or else the
/// first that it wants.
[[nodiscard]] std::optional<seamark_item> index_item(const seamark_procedure& declared);

/// A row of areas for each year. The survey is the first area's CPUE, and the others are closed.
[[nodiscard]] std::vector<double> survey_as_cpue(std::span<const double> values, int areas);

/// Why the procedure cannot be pointed at the survey `name`, one of `known`; or "" if it can. The
/// cause is worded to follow the procedure's name.
[[nodiscard]] std::string fault_in_survey_choice(const seamark_procedure& declared,
                                                 const std::string& name,
                                                 const std::vector<std::string>& known);

/// The names of a model's surveys, in order.
[[nodiscard]] std::vector<std::string> survey_names(const om::Model& model);

/// The data with this survey as the procedure's index, and the survey's target as the index's.
[[nodiscard]] FisheryData with_survey_as_index(FisheryData data, const SurveyData& survey,
                                               const seamark_procedure& declared);

}  // namespace seamark::mse
