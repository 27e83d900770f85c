#include "input/import/assessment/sources.hpp"

#include <algorithm>
#include "formats/compression.hpp"
#include "formats/r_data/r_data.hpp"
#include "formats/text_file.hpp"
#include "input/import/lowestoft/lowestoft.hpp"
#include "input/import/msetool/msetool.hpp"
#include "input/import/synthesis/synthesis.hpp"

namespace seamark::importer {
namespace {

constexpr const char* kKinds =
    "a Stock Synthesis Report.sso or its folder, an MSEtool operating model saved from R, a folder "
    "of Lowestoft tables with numbers and F at age, or an .xlsx workbook";

FoundAssessment read_assessment_folder(const std::filesystem::path& folder) {
  if (const auto report = synthesis_report_in(folder))
    return read_synthesis(*report, read_bytes(*report));
  if (has_lowestoft_tables(folder)) return read_lowestoft(folder);
  throw InputError({folder.string()},
                   std::string("holds nothing that can be imported. Give ") + kKinds);
}

}  // namespace

std::optional<FoundAssessment> read_assessment(const std::filesystem::path& path) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) return read_assessment_folder(path);
  std::string bytes = read_bytes(path);
  if (is_r_data(bytes, path.string()))
    return FoundAssessment{read_msetool(bytes, path.string()), {path}};
  if (is_synthesis_report(bytes, path.string())) return read_synthesis(path, std::move(bytes));
  if (!is_compressed(bytes)) return std::nullopt;
  throw InputError({path.string()}, std::string("is not ") + kKinds);
}

}  // namespace seamark::importer
