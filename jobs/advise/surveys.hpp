// Points procedures at the surveys of a data file.
#pragma once

#include <vector>

#include "input/fishery/data_file.hpp"
#include "jobs/advise/choices.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::jobs {

/// Gives each procedure the survey that the request names for it. One named for all goes to those
/// that read an index. Adds to `errors` whatever is wrong with the request, or with the rows of a
/// survey that a procedure would see.
void point_at_surveys(const AdviceRequest& request, const input::DataFile& file,
                      std::vector<ChosenProcedure>& choices, Problems& errors);

/// The data as this procedure is to see them.
[[nodiscard]] mse::FisheryData data_for(const mse::Procedure& procedure,
                                        const mse::FisheryData& data);

}  // namespace seamark::jobs
