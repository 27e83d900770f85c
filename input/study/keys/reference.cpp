#include "input/study/keys/reference.hpp"

#include <fmt/format.h>

#include <cmath>

#include "input/study/keys/alternatives.hpp"
#include "input/study/keys/schema.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/keys/survey_keys.hpp"
#include "input/study/limits.hpp"
#include "input/values.hpp"
#include "om/model/given_arrays.hpp"

namespace seamark::input {
namespace {

KeyEntry entry_of(const StudyKey& key) {
  return {"", std::string(key.name), std::string(key.meaning),
          key.form.empty() ? describe(key.bounds) : std::string(key.form),
          std::string(key.required ? "required" : key.fallback)};
}

KeyEntry closures_entry() {
  return {"fleet", "closures",
          "From the calendar year `from` on, the share `open` of an `area` can be fished.",
          "a list of `{from, area, open}`"};
}

KeyEntry regimes_entry() {
  return {
      "stock", "regimes",
      "From the calendar year `from` on, multipliers on recruitment, natural mortality or growth.",
      "a list of `{from, recruits, M, Linf, K}`"};
}

std::string plain_key_table(std::string_view title, const std::vector<KeyEntry>& keys) {
  std::string text =
      fmt::format("## {}\n\n| Key | Meaning | Values | Default |\n|---|---|---|---|\n", title);
  for (const KeyEntry& key : keys)
    text +=
        fmt::format("| `{}` | {} | {} | {} |\n", key.name, key.meaning, key.values, key.fallback);
  return text;
}

std::string plain_key_table(std::string_view title, std::span<const StudyKey> keys) {
  std::vector<KeyEntry> entries;
  for (const StudyKey& key : keys) entries.push_back(entry_of(key));
  return plain_key_table(title, entries);
}

std::vector<KeyEntry> limit_entries() {
  std::vector<KeyEntry> entries;
  for (const LimitKey& key : limit_keys({})) {
    const std::string values = key.name == "start" ? "a year of the projection"
                               : key.name == "lag" ? "at least 0, and below `nyears`"
                                                   : describe(key.bounds);
    entries.push_back({"procedures.limits", key.name, key.meaning,
                       key.whole ? "one whole number, " + values : values});
  }
  entries.push_back({"procedures.limits", "fleets", "The fleets that the advice applies to.",
                     "a fleet's name, or a list of names", "all"});
  return entries;
}

std::string allowed_values(const om::Declaration& key) {
  const std::string bounds = describe(key.bounds);
  const bool is_bounded = std::isfinite(key.bounds.low) || std::isfinite(key.bounds.high);
  if (key.kind == om::Kind::flag) return "true or false";
  if (key.kind == om::Kind::integer) return "one whole number, " + bounds;
  if (key.kind == om::Kind::table) return "a file, or `{file, columns, split}`";
  if (key.kind == om::Kind::matrix) return "a row of shares for each area";
  if (key.key == om::Key::CAL_bins) return "a list, or `{from, to, step}`";
  if (key.kind == om::Kind::list)
    return "a list of numbers" + (is_bounded ? ", each " + bounds : "");
  const std::string number = is_bounded ? bounds : "any number";
  if (om::varies_by_sex(key.key)) return number + "; may differ by sex or area";
  return number + (om::varies_by_area(key.key) ? "; may differ by area" : "");
}

/// What a study can give in place of a required key, or nothing if the key is always needed.
/// This puts has_substitute(), in model/defaults.cpp, into words.
std::string substitutes(om::Key key) {
  using enum om::Key;
  if (key == R0) return "`SSB0`, or `D` with a catch history";
  if (key == D) return "`q`, or `R0` or `SSB0` with a catch history";
  if (key == EffYears || key == EffLower || key == EffUpper) return "`catch` or `cpars.Find`";
  if (key == L5 || key == LFS) return "`SL50`, `SelYears` or `cpars.V`";
  if (key == M) return "`M_age_lower` or `cpars.M_ageArray`";
  if (key == L50 || key == L50_95) return "`age_mature`, `cpars.Mat_age` or `cpars.Fec_age`";
  if (key == a || key == b) return "`cpars.Wt_age`";
  if (key == Linf || key == K || key == t0)
    return "[arrays in place of all lengths](schedules.md#models-without-lengths)";
  for (const om::Declaration& other : om::declarations()) {
    if (are_rivals(key, other.key)) return fmt::format("`{}`", other.name);
  }
  return "";
}

std::string default_value(const om::Declaration& key) {
  if (key.required) {
    const std::string others = substitutes(key.key);
    return others.empty() ? "required" : "needed unless you give " + others;
  }
  if (!key.fallback) return "";
  if (key.kind == om::Kind::flag) return *key.fallback != 0.0 ? "true" : "false";
  return fmt::format("{}", *key.fallback);
}

std::string section_table(om::Section section) {
  std::string text = fmt::format(
      "\n## Keys of `{}`\n\n| Key | Meaning | Unit | Values | Default |\n|---|---|---|---|---|\n",
      om::section_name(section));
  std::string_view topic;
  for (const om::Declaration& key : om::declarations()) {
    if (key.section != section || key.kind == om::Kind::bias) continue;
    if (key.topic != topic) text += fmt::format("| **{}** | | | | |\n", key.topic);
    topic = key.topic;
    text += fmt::format("| `{}` | {} | {} | {} | {} |\n", key.name, key.meaning, key.unit,
                        allowed_values(key), default_value(key));
  }
  if (section == om::Section::stock) text += "| **Regime shifts** | | | | |\n";
  if (section == om::Section::stock || section == om::Section::fleet) {
    const KeyEntry entry = section == om::Section::stock ? regimes_entry() : closures_entry();
    text += fmt::format("| `{}` | {} | | {} | |\n", entry.name, entry.meaning, entry.values);
  }
  if (section == om::Section::obs) {
    text += fmt::format("| **Surveys** | | | | |\n| `{}` | {} | | {} | |\n", kSurveysKey.name,
                        kSurveysKey.meaning, kSurveysKey.form);
  }
  return text;
}

std::string_view axes_of(const om::ArrayDeclaration& array) {
  if (array.shape == om::ArrayShape::movement) return "simulation, age, area left and area reached";
  return array.shape == om::ArrayShape::area_by_year ? "simulation, area and year"
                                                     : "simulation, age and year";
}

std::string cpars_tables() {
  std::string text =
      "\n## Keys of `cpars`\n\nAny key above that is drawn can be given here instead, with one "
      "value per simulation. So can the persistent biases:\n\n| Key | Meaning | Values | Otherwise "
      "drawn from |\n|---|---|---|---|\n";
  for (const om::Declaration& key : om::declarations()) {
    if (key.kind != om::Kind::bias) continue;
    text += fmt::format("| `{}` | {} | {} | `{}` |\n", key.name, key.meaning, allowed_values(key),
                        om::declaration(key.spread).name);
  }
  text +=
      "\nA yearly series takes one row per simulation, or one for all:\n\n"
      "| Key | Meaning | Values | Length of a row |\n|---|---|---|---|\n";
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    text += fmt::format("| `{}` | {} | {} | {} |\n", series.name, series.meaning,
                        describe(series.bounds), span_name(series.span));
  }
  text +=
      "\nA [schedule](schedules.md) is an array, or the name of a file:\n\n| Key | Meaning | "
      "Values | Axes |\n|---|---|---|---|\n";
  for (const om::ArrayDeclaration& array : om::kAgeArrays)
    text += fmt::format("| `{}` | {} | {} | {} |\n", array.name, array.meaning,
                        describe(array.bounds), axes_of(array));
  return text;
}

}  // namespace

std::string key_reference() {
  using enum om::Section;
  std::string text = plain_key_table("Top-level keys", study_keys());
  for (const om::Section section : {stock, fleet, obs, imp}) text += section_table(section);
  return text + cpars_tables() + "\n" + plain_key_table("Keys of a survey", survey_keys()) + "\n" +
         plain_key_table("Keys of a procedure's `limits`", limit_entries());
}

std::vector<KeyEntry> key_entries() {
  std::vector<KeyEntry> entries;
  for (const StudyKey& key : study_keys()) entries.push_back(entry_of(key));
  for (const om::Declaration& key : om::declarations()) {
    const bool is_bias = key.kind == om::Kind::bias;
    entries.push_back({std::string(is_bias ? "cpars" : om::section_name(key.section)),
                       std::string(key.name), std::string(key.meaning),
                       is_bias ? describe(key.bounds) : allowed_values(key),
                       is_bias ? fmt::format("drawn from `{}`", om::declaration(key.spread).name)
                               : default_value(key),
                       std::string(key.unit)});
  }
  entries.insert(entries.end(), {regimes_entry(), closures_entry()});
  entries.emplace_back(entry_of(kSurveysKey)).section = "obs";
  for (const StudyKey& key : survey_keys())
    entries.emplace_back(entry_of(key)).section = "obs.surveys";
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    entries.push_back({"cpars", std::string(series.name), std::string(series.meaning),
                       fmt::format("{}; a row for each simulation, of length {}",
                                   describe(series.bounds), span_name(series.span))});
  }
  for (const om::ArrayDeclaration& array : om::kAgeArrays) {
    entries.push_back(
        {"cpars", std::string(array.name), std::string(array.meaning),
         fmt::format("{}; by {}, or a file's name", describe(array.bounds), axes_of(array))});
  }
  for (const KeyEntry& limit : limit_entries()) entries.push_back(limit);
  for (const auto& [name, meaning] : criteria_key_meanings()) {
    const bool is_bar = name == "metric" || name.starts_with("at_");
    entries.push_back({is_bar ? "objectives" : "metrics", name, meaning, ""});
  }
  return entries;
}

}  // namespace seamark::input
