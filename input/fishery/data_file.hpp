// DLMtool's data files: one fishery's data, as named rows of values. See docs/advise.md.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "input/tables/sheet_reader.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::input {

struct DataFile {
  mse::FisheryData data;  ///< CVs that the file does not state are left to the SDK's defaults.
  std::string name;       ///< Labels only. Either may be empty.
  std::string units;
  Problems warnings;
  /// By name, the faults of each survey that is left out of `data` because its rows are malformed.
  /// Each has a warning. A caller that would use such a survey must raise them as errors.
  std::map<std::string, Problems> faulty_surveys = {};
};

/// Throws one InputError with every fault that it finds, apart from those of surveys.
[[nodiscard]] DataFile read_data_sheet(Sheet saved, const TableChoices& choices = {});
[[nodiscard]] DataFile read_data_file(const std::filesystem::path& path,
                                      const TableChoices& choices = {});

/// The text of a data file from which every value reads back to the bit. The format has no rows for
/// the truth, a wholly missing item reads back as lacking, a lone first CV as every year's, and a
/// lacking previous effort as 1.
[[nodiscard]] std::string data_file_text(const mse::FisheryData& data, const std::string& name);

/// The names of the rows that `data` would need to hold the items with these SEAMARK_BITs. The
/// truth has no rows, so test for mse::kTruthItems apart.
[[nodiscard]] std::vector<std::string> lacking_rows(std::uint64_t items,
                                                    const mse::FisheryData& data);

}  // namespace seamark::input
