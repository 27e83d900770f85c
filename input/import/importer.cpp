#include "input/import/importer.hpp"

#include <array>

#include "formats/text_file.hpp"
#include "input/import/draft.hpp"
#include "input/study/reader.hpp"

namespace seamark::importer {
namespace {

std::vector<NoteGroup> grouped_notes(const Draft& draft) {
  constexpr std::array kHeadings{"STAND-INS, to replace before you rely on any result",
                                 "Reinterpreted or repaired", "Defaults", "Left out", "Renamed"};
  std::vector<NoteGroup> groups;
  for (const auto& [change, notes] : draft.notes) {
    groups.push_back({kHeadings[static_cast<std::size_t>(change)], notes});
  }
  return groups;
}

std::string opening_comment(const std::filesystem::path& workbook,
                            const std::vector<NoteGroup>& groups) {
  std::string text = filled("# ", "# ",
                            "Imported from " + one_line(workbook.filename().string()) +
                                ". A pair [low, high] is drawn once in each simulation. Values "
                                "that were given to R as cpars are not in a workbook.");
  for (const NoteGroup& group : groups) {
    text += "#\n# " + group.heading + ":\n";
    for (const std::string& note : group.notes) text += filled("#   - ", "#     ", note);
  }
  return text + '\n';
}

/// Lays a fault of the study, at a key such as "stock.M.value[2]", at the cell that it came from.
void refuse_at_source(const Problem& fault, Draft& draft) {
  std::string key = fault.place.key.substr(fault.place.key.find('.') + 1);
  key = key.substr(0, key.find_first_of(".["));
  if (key == "closures") key = "MPA";
  if (key.starts_with("M_age_")) key = "M";
  draft.refuse(key, fault.cause);
}

}  // namespace

ImportedStudy import_workbook(const std::filesystem::path& workbook,
                              const std::string& study_label) {
  Draft draft{.file = workbook.string()};
  gather_rows(parse_workbook(read_bytes(workbook), draft.file), draft);
  read_plain_slots(draft);
  read_stock(draft);
  read_fleet(draft);
  read_observation(draft);
  throw_if_any(draft.errors);
  fill_defaults(draft);
  note_unread_numbers(draft);

  ImportedStudy imported{.groups = grouped_notes(draft)};
  imported.text = opening_comment(workbook, imported.groups) + study_text(draft);
  const input::StudyReading reading = input::read_stored_study(imported.text, {}, study_label);
  for (const Problem& fault : reading.errors) refuse_at_source(fault, draft);
  throw_if_any(draft.errors);
  imported.warnings = reading.warnings;
  return imported;
}

}  // namespace seamark::importer
