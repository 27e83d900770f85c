// Reads the yearly catch and index to which a production model is fitted.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "input/tables/choices.hpp"

namespace seamark::input {

struct ProductionFile {
  std::vector<double> years;  ///< Consecutive.
  std::vector<double> catches;
  std::vector<double> index;         ///< NaN where it is missing.
  std::vector<std::string> notices;  ///< Which columns were taken, where their names differ.
};

/// Throws InputError.
[[nodiscard]] ProductionFile read_production_file(const std::filesystem::path& path,
                                                  const TableChoices& choices);

}  // namespace seamark::input
