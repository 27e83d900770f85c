// Turns a DLMtool or MSEtool operating model workbook into the text of a study.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/errors.hpp"

namespace seamark::importer {

/// One kind of difference between the workbook and the study.
struct NoteGroup {
  std::string heading;
  std::vector<std::string> notes;
};

struct ImportedStudy {
  std::string text;
  std::vector<NoteGroup> groups;  ///< Gravest first. The text's comments hold them too.
  Problems warnings;              ///< From reading the text back; they name `study_label`.
};

/// Throws InputError, naming the sheets and cells, if the workbook cannot give a valid study.
[[nodiscard]] ImportedStudy import_workbook(const std::filesystem::path& workbook,
                                            const std::string& study_label);

}  // namespace seamark::importer
