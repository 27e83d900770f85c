#include "input/import/assessment/sections_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <set>
#include "input/import/text.hpp"
#include "om/model/given_arrays.hpp"

namespace seamark::importer {
namespace {

constexpr std::size_t kCommentColumn = 30;
constexpr std::size_t kWidestLine = 100;

std::string commented(const std::string& line, const std::string& comment) {
  if (comment.empty()) return line + '\n';
  std::string beside = fmt::format("{:{}}  # {}\n", line, kCommentColumn, one_line(comment));
  if (beside.size() <= kWidestLine + 1) return beside;
  const std::string lead = line.substr(0, line.find_first_not_of(' ')) + "# ";
  return filled(lead, lead, comment) + line + '\n';
}

std::string written_value(const Setting& setting) {
  if (setting.stand_in.empty()) return setting.value;
  return fmt::format("{{value: {}, stand_in: true, why: {}}}", setting.value,
                     yaml_text(setting.stand_in));
}

std::string last_part(const std::string& path) { return path.substr(path.rfind('.') + 1); }

/// The keys that lie directly in a section.
std::string own_keys(const std::vector<Setting>& settings, const std::string& section) {
  std::string text;
  for (const Setting& setting : settings) {
    const std::string key = last_part(setting.path);
    if (setting.path != (section.empty() ? key : fmt::format("{}.{}", section, key))) continue;
    text +=
        commented(fmt::format("{}{}: {}", section.empty() ? "" : "  ", key, written_value(setting)),
                  setting.comment);
  }
  return text;
}

/// A line for each fleet or survey, in the order in which they first appear.
std::string named_parts(const std::vector<Setting>& settings, const std::string& prefix,
                        const std::string& indent) {
  std::string text;
  std::set<std::string> done;
  for (const Setting& first : settings) {
    const std::string part = first.path.substr(0, first.path.rfind('.') + 1);
    if (!part.starts_with(prefix) || part == prefix || !done.insert(part).second) continue;
    std::vector<std::string> keys;
    std::vector<std::string> comments;
    for (const Setting& setting : settings) {
      if (!setting.path.starts_with(part)) continue;
      keys.push_back(fmt::format("{}: {}", last_part(setting.path), written_value(setting)));
      if (!setting.comment.empty()) comments.push_back(setting.comment);
    }
    text += commented(fmt::format("{}{}: {{{}}}", indent,
                                  part.substr(prefix.size(), part.size() - prefix.size() - 1),
                                  fmt::join(keys, ", ")),
                      fmt::format("{}", fmt::join(comments, " ")));
  }
  return text;
}

/// In the order of their declarations.
std::string array_keys(const Assessment& assessment, const std::string& file) {
  std::string text;
  const auto add = [&](std::string_view name, std::string_view meaning) {
    const auto is_its = [&](const auto& array) {
      return array.first.substr(0, array.first.find('/')) == name;
    };
    if (std::ranges::none_of(assessment.arrays, is_its)) return;
    text += commented(
        fmt::format("  {}: {}", name, yaml_text(file)),
        std::string(meaning.substr(0, std::min(meaning.find(". "), meaning.size() - 1) + 1)));
  };
  for (const om::ArrayDeclaration& array : om::kAgeArrays) add(array.name, array.meaning);
  for (const om::SeriesDeclaration& series : om::series_declarations())
    add(series.name, series.meaning);
  for (const om::Declaration& key : om::declarations()) add(key.name, "");
  return text;
}

std::string headed(const std::string& heading, const std::string& keys) {
  return keys.empty() ? "" : heading + ":\n" + keys;
}

}  // namespace

std::string shared_keys_text(const Assessment& assessment, const std::string& name,
                             const std::string& data_file) {
  std::string text = fmt::format("name: {}\n", yaml_text(name));
  if (!assessment.weight_unit.empty())
    text += fmt::format("weight_unit: {}\n", yaml_text(assessment.weight_unit));
  if (!assessment.length_unit.empty())
    text += fmt::format("length_unit: {}\n", yaml_text(assessment.length_unit));
  text += fmt::format("nsim: {}\nproyears: {}\ninterval: {}\n", assessment.nsim,
                      assessment.proyears, assessment.interval);
  text += own_keys(assessment.settings, "");
  if (!data_file.empty())
    text += commented("data: " + yaml_text(data_file), "The real past, which procedures see.");
  return text;
}

std::string model_keys_text(const Assessment& assessment, const std::string& arrays_file) {
  const std::vector<Setting>& settings = assessment.settings;
  const std::string years = commented(fmt::format("  nyears: {}", assessment.nyears),
                                      fmt::format("From {}.", assessment.first_year)) +
                            fmt::format("  CurrentYr: {}\n", assessment.last_year());
  return headed("\nstock", own_keys(settings, "stock")) +
         headed("\nfleet", years + own_keys(settings, "fleet")) +
         headed("\nfleets", named_parts(settings, "fleets.", "  ")) +
         headed("\nobs", own_keys(settings, "obs") +
                             headed("  surveys", named_parts(settings, "obs.surveys.", "    "))) +
         headed("\nimp", own_keys(settings, "imp")) +
         headed("\ncpars", array_keys(assessment, arrays_file) + own_keys(settings, "cpars"));
}

}  // namespace seamark::importer
