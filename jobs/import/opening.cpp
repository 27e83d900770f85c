#include "jobs/import/opening.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include "input/import/text.hpp"

namespace seamark::jobs {
namespace {

void add_note(std::vector<importer::NoteGroup>& groups, const std::string& heading,
              const std::string& model, const std::string& note) {
  auto group = std::ranges::find(groups, heading, &importer::NoteGroup::heading);
  if (group == groups.end()) group = groups.insert(groups.end(), {heading, {}});
  // Models that have the same note share its line.
  const auto same = std::ranges::find_if(group->notes, [&](const std::string& other) {
    return !model.empty() && other.ends_with(": " + note);
  });
  if (same != group->notes.end()) {
    same->insert(same->size() - note.size() - 2, ", " + model);
  } else {
    group->notes.push_back(model.empty() ? note : fmt::format("{}: {}", model, note));
  }
}

std::string replay_sentence(const ImportedModel& model) {
  if (model.errors.empty()) return "Its history was not replayed.";
  std::string text =
      fmt::format("The largest relative errors of its history, against {}:", model.against);
  for (const ReplayError& error : model.errors)
    text += fmt::format(" {} {:.1e}{}", error.name, error.largest,
                        &error == &model.errors.back() ? "." : ";");
  return text;
}

}  // namespace

void add_remarks(const importer::Assessment& assessment, const std::string& model,
                 std::vector<importer::NoteGroup>& groups) {
  constexpr std::array kHeadings{"WARNINGS", "Approximated", "Left out", "Chosen for you"};
  for (const importer::Setting& setting : assessment.settings) {
    if (setting.stand_in.empty()) continue;
    add_note(groups, "STAND-INS, to replace before you rely on any result", model,
             fmt::format("{} is {}. {}.", setting.path, setting.value, setting.stand_in));
  }
  for (const auto& [kind, texts] : assessment.remarks) {
    for (const std::string& text : texts)
      add_note(groups, kHeadings.at(static_cast<std::size_t>(kind)), model,
               importer::one_line(text));
  }
}

std::string opening_comment(const ImportedFiles& files, std::string_view how) {
  std::string text;
  for (const ImportedModel& model : files.models) {
    text += importer::filled("# ", "# ",
                             importer::one_line(fmt::format("{} was {} {}. {}", model.name, how,
                                                            model.source, replay_sentence(model))));
  }
  for (const importer::NoteGroup& group : files.study.groups) {
    if (group.heading.starts_with("STAND-INS")) continue;  // Each is marked where it stands.
    text += "#\n# " + group.heading + ":\n";
    for (const std::string& note : group.notes) text += importer::filled("#   - ", "#     ", note);
  }
  return text + '\n';
}

}  // namespace seamark::jobs
