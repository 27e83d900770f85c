// Reads the yearly catch and index to which a production model is fitted.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace seamark::input {

/// The columns that the user named. One that is empty is looked for.
struct ProductionColumns {
  std::string catches;
  std::string index;
};

struct ProductionFile {
  std::vector<double> years;  ///< Consecutive.
  std::vector<double> catches;
  std::vector<double> index;         ///< NaN where it is missing.
  std::vector<std::string> notices;  ///< Which columns were taken, where their names differ.
};

/// Throws InputError.
[[nodiscard]] ProductionFile read_production_file(const std::filesystem::path& path,
                                                  const ProductionColumns& columns);

}  // namespace seamark::input
