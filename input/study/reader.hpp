// Reads a study file into a validated study.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// A study may be run only if `errors` is empty. Otherwise it is filled as far as could be, so
/// that its procedures can still be checked and all faults shown at once.
struct StudyReading {
  mse::Study study;
  Problems errors;
  Problems warnings;                          ///< Settings that are legal but may mislead.
  std::vector<Problems> model_warnings = {};  ///< Those that concern each model.
};

/// Each override is "path.to.key=value". Bad input is returned in `errors`, never thrown.
[[nodiscard]] StudyReading read_study(const std::filesystem::path& path,
                                      const std::vector<std::string>& overrides = {});

/// Reads a study again from its Study::resolved_text and Study::files, without the disk.
/// Messages name `label` as the file.
[[nodiscard]] StudyReading read_stored_study(const std::string& resolved_text,
                                             const std::map<std::string, std::string>& files,
                                             const std::string& label);

}  // namespace seamark::input
