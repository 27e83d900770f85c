// Points procedures at the surveys of a data file.
#pragma once

#include <vector>

#include "jobs/advise/choices.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::jobs {

/// Gives each procedure the survey that the request names for it. One named for all goes to those
/// that read an index. Adds to `errors` whatever is wrong with the request.
void point_at_surveys(const AdviceRequest& request, const mse::FisheryData& data,
                      std::vector<ChosenProcedure>& choices, Problems& errors);

/// The data as this procedure is to see them.
[[nodiscard]] mse::FisheryData data_for(const mse::Procedure& procedure,
                                        const mse::FisheryData& data);

}  // namespace seamark::jobs
