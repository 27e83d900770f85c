// Imports an operating model that MSEtool or DLMtool saved from R.
#pragma once

#include <string>
#include <string_view>
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

/// Throws InputError unless the file holds exactly one object of class OM that can be modelled.
[[nodiscard]] Assessment read_msetool(std::string_view bytes, const std::string& file);

}  // namespace seamark::importer
