// The page that describes an operating model.
#pragma once

#include <string>
#include <vector>

#include "core/errors.hpp"
#include "report/model/fits.hpp"
#include "report/model/portrait.hpp"
#include "report/model/published.hpp"

namespace seamark::report::describe {

/// A top-level key of the study.
struct Setting {
  std::string key;
  std::string value;
  std::string meaning;
};

/// What the page says of the study that the model is in.
struct StudyNotes {
  std::string name;
  std::string description;
  std::string place_in_set;  ///< Sentences, or empty for a study of one model.
  std::vector<std::string> overrides;
  std::string program_version;
  Problems warnings;
  std::vector<Setting> settings;
  PublishedComparison published;
  std::vector<SeriesFit> fits = {};  ///< Empty unless the study has a real past.
};

[[nodiscard]] std::string model_page(const Portrait& portrait, const StudyNotes& notes);

}  // namespace seamark::report::describe
