// Gathers what the page about a study's operating model shows.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "input/study/reader.hpp"
#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::jobs {

class Description {
 public:
  /// Reads a study, or that in a results file. Without a name for `model`, a set's first is
  /// described.
  Description(StudySource source, const std::string& model, Listener& listener);

  /// The study's files and plugins, which the page may not replace.
  [[nodiscard]] std::vector<std::filesystem::path> inputs() const;

  [[nodiscard]] std::string page(int threads) const;

 private:
  StudySource source_;
  bool is_stored_;  ///< Whether the source is a results file.
  input::StudyReading reading_;
  std::size_t position_ = 0;
};

}  // namespace seamark::jobs
