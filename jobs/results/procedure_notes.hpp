// A sentence on what each procedure of a stored run does.
#pragma once

#include <string>
#include <vector>

#include "mse/study.hpp"
#include "report/managers/cast.hpp"
#include "results/store/layout.hpp"

namespace seamark::jobs {

/// One for each label, from the run's own study and what its plugins said of themselves.
[[nodiscard]] std::vector<report::ProcedureNote> notes_on_procedures(
    const std::vector<std::string>& labels, const mse::Study& study,
    const results::Provenance& provenance);

}  // namespace seamark::jobs
