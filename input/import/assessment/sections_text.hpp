// An assessment as the keys of a study.
#pragma once

#include <string>
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

/// nsim and the other keys that the models of a set share. `data_file` may be empty.
[[nodiscard]] std::string shared_keys_text(const Assessment& assessment, const std::string& name,
                                           const std::string& data_file);

/// The sections of the operating model.
[[nodiscard]] std::string model_keys_text(const Assessment& assessment,
                                          const std::string& arrays_file);

}  // namespace seamark::importer
