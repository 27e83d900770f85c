// What every job that takes a study shares.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "jobs/listener.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/store/layout.hpp"

namespace seamark::jobs {

/// A study as the user names it.
struct StudySource {
  std::string path;
  std::vector<std::string> overrides;
};

struct LoadedStudy {
  std::filesystem::path path;
  mse::Study study;
  std::vector<mse::Procedure> procedures;
  Problems warnings;
};

/// Reads a study, loads its plugins and passes on the warnings. Throws the errors of both together.
[[nodiscard]] LoadedStudy load_study(const StudySource& source, Listener& listener);

/// Throws InputError if `output` is the study, a file that it read, or one of its plugins.
void refuse_to_overwrite_input(const std::filesystem::path& output, const LoadedStudy& loaded);

[[nodiscard]] results::Provenance provenance_of(const LoadedStudy& loaded);

}  // namespace seamark::jobs
