// A Stock Synthesis run: its Report.sso, and its Forecast-report.sso if that is beside it.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include "formats/sectioned_text.hpp"
#include "input/import/assessment/sources.hpp"

namespace seamark::importer {

/// By its first lines. The bytes may be compressed.
[[nodiscard]] bool is_synthesis_report(std::string_view bytes, const std::string& label);
/// The report in a folder, whatever its name. Throws InputError if it is unclear which is meant.
[[nodiscard]] std::optional<std::filesystem::path> synthesis_report_in(
    const std::filesystem::path& folder);
[[nodiscard]] FoundAssessment read_synthesis(const std::filesystem::path& file, std::string bytes);
/// `forecast` may be null.
[[nodiscard]] Assessment synthesis_assessment(const SectionedText& text,
                                              const SectionedText* forecast);

}  // namespace seamark::importer
