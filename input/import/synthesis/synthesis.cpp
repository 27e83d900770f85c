#include "input/import/synthesis/synthesis.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <fstream>
#include "core/names.hpp"
#include "formats/compression.hpp"
#include "formats/text_file.hpp"
#include "input/import/synthesis/steps.hpp"

namespace seamark::importer {
namespace {

constexpr std::size_t kOpening = 16384;  ///< Enough for the comments and the list of contents.

std::string report_contents(std::string bytes, const std::filesystem::path& file,
                            std::size_t most) {
  return is_compressed(bytes) ? inflated(bytes, file.string(), most) : std::move(bytes);
}

std::vector<std::filesystem::path> files_of_run(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code unknown;
  for (const auto& entry :
       std::filesystem::directory_iterator(folder.empty() ? "." : folder, unknown)) {
    if (entry.is_regular_file(unknown)) files.push_back(folder / entry.path().filename());
  }
  std::ranges::sort(files);
  return files;
}

/// The file of this name in any case, plain or compressed.
std::optional<std::filesystem::path> file_of_run(const std::filesystem::path& folder,
                                                 const std::string& name) {
  for (const std::filesystem::path& file : files_of_run(folder)) {
    for (const char* ending : {"", ".gz", ".bz2", ".xz"}) {
      if (lower_case(file.filename().string()) == name + ending) return file;
    }
  }
  return std::nullopt;
}

bool opens_as_report(const std::filesystem::path& file) {
  std::string start(8 * kOpening, '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.read(start.data(), std::ssize(start));
  start.resize(static_cast<std::size_t>(stream.gcount()));
  try {
    return is_synthesis_report(start, file.string());
  } catch (const InputError&) {
    return false;  // Some other file, which need not be sound.
  }
}

/// Whether the list of contents promises this table. Before 3.30.16, all have an X.
bool lists_table(const SectionedText& text, std::string_view title) {
  const std::string_view start = text.opening(8 * kOpening);
  return std::ranges::any_of(std::array{"Y ", "Y  ", "X "}, [&](const char* mark) {
    return start.find(fmt::format("\n{}{}", mark, title)) != std::string_view::npos;
  });
}

/// A table's number stands once in the list of contents, and again in its title.
bool lacks_numbered_table(const SectionedText& text, std::string_view title, int number) {
  const std::string_view all = text.opening(std::string_view::npos);
  const std::string mark = fmt::format("report:{}", number);
  const std::size_t first = all.find(mark);
  return lists_table(text, title) && first != std::string_view::npos && first == all.rfind(mark);
}

/// Dynamic_Bzero follows all that is read, and ends in a note. A brief report leaves it out.
void require_whole_report(const SectionedText& text) {
  const auto refuse = [&](std::string_view title) {
    text.refuse(fmt::format(
        "is cut short: its list of contents has {}, but it stops before the end of that table",
        title));
  };
  if (lists_table(text, "Dynamic_Bzero")) {
    if (!text.contains("Z calculation for ma")) refuse("Dynamic_Bzero");
    return;
  }
  for (const auto& [title, number] : {std::pair{"Natural_Mortality", 43},
                                      {"Growth_Parameters", 45},
                                      {"Biology_at_age_in_endyr", 47},
                                      {"MEAN_BODY_WT(Begin)", 48},
                                      {"AGE_LENGTH_KEY", 50},
                                      {"SPR/YPR_Profile", 54}}) {
    // The profile is printed only with reference points.
    if (lacks_numbered_table(text, title, number) && (number != 54 || text.contains("SSB_MSY")))
      refuse(title);
  }
}

}  // namespace

bool is_synthesis_report(std::string_view bytes, const std::string& label) {
  const std::string start = inflated_start(bytes, label, kOpening);
  const auto has = [&](std::string_view text) { return start.find(text) != std::string::npos; };
  return start.substr(0, 100).find("V3.") != std::string::npos && has("Stock_Synthesis") &&
         (has("DEFINITIONS") || has("KeyWords"));
}

std::optional<std::filesystem::path> synthesis_report_in(const std::filesystem::path& folder) {
  if (auto usual = file_of_run(folder, "report.sso")) return usual;
  std::vector<std::filesystem::path> files = files_of_run(folder);
  std::erase_if(files, [](const auto& file) { return !opens_as_report(file); });
  if (files.size() > 1)
    throw InputError({folder.string()},
                     "holds several Stock Synthesis reports; name the ones to import");
  return files.empty() ? std::nullopt : std::optional(files.front());
}

Assessment synthesis_assessment(const SectionedText& text, const SectionedText* forecast) {
  using namespace synthesis;
  const std::string_view opening = text.opening(100);
  const std::size_t start = opening.find("V3.");
  if (start == std::string_view::npos) text.refuse("is not a report of Stock Synthesis 3");
  const std::string_view version =
      opening.substr(start + 1, opening.find_first_of(";-_ \r\n", start) - start - 1);
  if (!version.starts_with("3.24") && !version.starts_with("3.30"))
    text.refuse(
        fmt::format("is from Stock Synthesis {}, but only 3.24 and 3.30 can be read", version));
  require_whole_report(text);
  Report report(text);
  read_layout(report);
  read_schedules(report);
  Assessment made{.source = fmt::format("Stock Synthesis {}", version),
                  .replayed_against = "the report",
                  .weight_unit = "t",
                  .first_year = report.first_year,
                  .nyears = report.years()};
  const Folded folded = fold_report(report, forecast, made);
  put_stock(report, folded, made);
  put_areas(report, made);
  std::string obstacle = put_recruitment(report, made);
  put_growth(report, made);
  put_fleets(report, folded, made);
  put_msy(report, folded, std::move(obstacle), made);
  put_data(report, folded, made);
  if (report.seasons() > 1) {
    made.remark(
        Remark::warning,
        fmt::format(
            "The {} seasons are folded into a yearly step, with catch weights rescaled so that "
            "past catches match. At a very different F, future catches and MSY may be out by "
            "several percent, and SSBMSY by 10%.",
            report.seasons()));
  }
  made.remark(Remark::left_out,
              "Compositions, discard observations, tags and the report's own forecast.");
  made.remark(Remark::left_out,
              "The uncertainty of the estimates: every simulation has the same history.");
  return made;
}

FoundAssessment read_synthesis(const std::filesystem::path& file, std::string bytes) {
  constexpr std::size_t kLargestReport = 80000000;
  constexpr std::size_t kLargestForecast = 20000000;
  const SectionedText text(report_contents(std::move(bytes), file, kLargestReport), file.string());
  // A renamed report may share its folder with another run's forecast.
  const auto beside = lower_case(file.filename().string()).starts_with("report.sso")
                          ? file_of_run(file.parent_path(), "forecast-report.sso")
                          : std::nullopt;
  if (!beside) return {synthesis_assessment(text, nullptr), {file}};
  const SectionedText forecast(
      report_contents(read_bytes(*beside), *beside, kLargestForecast) + '\n', beside->string());
  return {synthesis_assessment(text, &forecast), {file, *beside}};
}

}  // namespace seamark::importer
