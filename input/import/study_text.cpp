// Lays a draft out as YAML, with each key's meaning above it.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "input/import/draft.hpp"
#include "input/study/keys/study_keys.hpp"

namespace seamark::importer {
namespace {

std::string text_of(const Draft& draft, Part part, const std::string& name) {
  const auto found = draft.texts.find({part, name});
  return found == draft.texts.end() ? "" : found->second;
}

std::string title_text(const Draft& draft) {
  std::string name = text_of(draft, Part::om, "Name");
  if (name.empty() || name == "OMName") {  // The template's placeholder.
    name = std::filesystem::path(draft.file).stem().string();
  }
  std::string text = "name: " + yaml_text(name) + '\n';
  std::string description;
  for (const Slot& slot : slots()) {
    const std::string value = text_of(draft, slot.part, std::string(slot.name));
    if (value.empty() || (slot.part == Part::om && slot.name == "Name")) continue;
    const bool shared = slot.name == "Name" || slot.name == "Source";
    description +=
        fmt::format("{}{}{}: {}{} ", shared ? part_name(slot.part) : "", shared ? " " : "",
                    slot.name, value, value.ends_with('.') ? "" : ".");
  }
  if (!description.empty()) text += filled("description: ", "  ", yaml_text(description));
  return text;
}

std::string settings_text(const Draft& draft) {
  std::string text;
  for (const input::StudyKey& key : input::study_keys()) {
    const std::string name(key.name);
    if (!draft.has(name)) continue;
    text += fmt::format("{:<19} # {}\n", name + ": " + yaml_number(draft.low(name)), key.meaning);
  }
  return text + "tac_basis: removals # A TAC limits landings plus dead discards, as in MSEtool.\n";
}

std::string entry_text(const om::Declaration& key, const Entry& entry) {
  const Numbers& values = entry.values;
  std::string value = yaml_list(values);
  if (key.kind == om::Kind::flag) {
    value = values.front() != 0.0 ? "true" : "false";
  } else if (key.kind != om::Kind::list && values.front() == values.back()) {
    value = yaml_number(values.front());
  }
  const std::string unit = key.unit.empty() ? "" : fmt::format(" ({})", key.unit);
  const std::string head = filled("  # ", "  # ", std::string(key.meaning) + unit);
  if (entry.why.empty()) return head + filled(fmt::format("  {}: ", key.name), "    ", value);
  return head + fmt::format("  {}:\n", key.name) + filled("    value: ", "      ", value) +
         (entry.stand_in ? "    stand_in: true\n" : "") +
         filled("    why: ", "      ", yaml_text(entry.why));
}

std::string closures_text(const Draft& draft) {
  if (draft.closures.empty()) return "";
  std::string text = "\n  # From each year on, the share of an area that is open to fishing.\n";
  const std::string remarks = draft.rows.at("MPA").remarks();
  if (!remarks.empty()) text += filled("  # ", "  # ", "The workbook notes: " + remarks);
  text += "  closures:\n";
  for (const Closure& closure : draft.closures) {
    text += fmt::format("    - {{from: {}, area: {}, open: {}}}\n", yaml_number(closure.from),
                        closure.area, yaml_number(closure.open));
  }
  return text;
}

std::string section_text(const Draft& draft, om::Section section) {
  std::string text = fmt::format("\n{}:\n", om::section_name(section));
  std::string_view topic;
  for (const om::Declaration& key : om::declarations()) {
    const auto entry = draft.entries.find(std::string(key.name));
    if (key.section != section || entry == draft.entries.end()) continue;
    if (!topic.empty() && key.topic != topic) text += '\n';
    topic = key.topic;
    text += entry_text(key, entry->second);
  }
  return section == om::Section::fleet ? text + closures_text(draft) : text;
}

std::string procedures_text(const Draft& draft) {
  constexpr double kYearsForTrend = 5;
  const bool has_index = draft.acts("beta") && draft.low("nyears") >= kYearsForTrend;
  return fmt::format(
      "\n# A workbook names no procedures, so these are a start. `seamark mp list` has the rest.\n"
      "procedures:\n"
      "  - NFref      # A benchmark: no fishing.\n"
      "  - FMSYref    # A benchmark: fishing at FMSY with perfect knowledge.\n"
      "  - curE       # Effort stays as in the last historical year.\n"
      "  - AvC        # A TAC of the average catch.\n"
      "{}"
      "  - matlenlim  # A size limit at maturity.\n",
      has_index ? "  - Islope1    # A TAC that follows the trend in the index.\n" : "");
}

}  // namespace

std::string study_text(const Draft& draft) {
  std::string text = title_text(draft) + '\n' + settings_text(draft);
  for (const om::Section section :
       {om::Section::stock, om::Section::fleet, om::Section::obs, om::Section::imp}) {
    text += section_text(draft, section);
  }
  return text + procedures_text(draft);
}

}  // namespace seamark::importer
