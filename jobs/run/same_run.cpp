#include "jobs/run/same_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/study/changes.hpp"

namespace seamark::jobs {

std::string other_arithmetic(const results::Provenance& then, const results::Provenance& now) {
  if (then.vector_width != now.vector_width || then.maths_library != now.maths_library) {
    return fmt::format("other arithmetic: {} and {}, not {} and {}", then.vector_width,
                       then.maths_library, now.vector_width, now.maths_library);
  }
  if (then.maths_routines == now.maths_routines || then.maths_routines.empty() ||
      now.maths_routines.empty()) {
    return "";
  }
  return fmt::format(
      "other arithmetic: the maths routines {} of {}, not {}, as on processors with and without "
      "FMA",
      then.maths_routines, then.maths_library, now.maths_routines);
}

std::vector<std::string> changes_of_build(const results::Provenance& then,
                                          const results::Provenance& now) {
  std::vector<std::string> changes;
  if (then.program_hash != now.program_hash) {
    changes.push_back(fmt::format("another build: Seamark {} ({:.12}), not {} ({:.12})",
                                  then.program_version, then.program_hash, now.program_version,
                                  now.program_hash));
  }
  if (std::string other = other_arithmetic(then, now); !other.empty()) {
    changes.push_back(std::move(other));
  }
  return changes;
}

std::string other_origin(const results::Provenance& then, const results::Provenance& now) {
  if (const auto key = input::first_changed_key(then.study, now.study)) {
    return fmt::format("another study: {} differs", *key);
  }
  const auto [file, other_file] =
      std::mismatch(then.files.begin(), then.files.end(), now.files.begin(), now.files.end());
  if (file != then.files.end() || other_file != now.files.end()) {
    return fmt::format("another study: the file {} differs",
                       (file != then.files.end() ? file : other_file)->first);
  }
  const auto [plugin, other_plugin] =
      std::mismatch(then.plugins.begin(), then.plugins.end(), now.plugins.begin(),
                    now.plugins.end(), [](const auto& a, const auto& b) {
                      return a.sha256 == b.sha256 && a.procedures == b.procedures;
                    });
  if (plugin != then.plugins.end() || other_plugin != now.plugins.end()) {
    const results::PluginRecord& changed = *(plugin != then.plugins.end() ? plugin : other_plugin);
    return fmt::format("another plugin: '{}' ({}) differs", changed.name, changed.path);
  }
  // A script's version names its interpreter, its packages and the code that it loads.
  const auto [before, after] =
      std::ranges::mismatch(then.plugins, now.plugins, {}, &results::PluginRecord::version,
                            &results::PluginRecord::version);
  if (before != then.plugins.end()) {
    return fmt::format("another plugin: '{}' ran with {}, not {}", before->name, before->version,
                       after->version);
  }
  const std::vector<std::string> changes = changes_of_build(then, now);
  return changes.empty() ? "" : changes.front();
}

}  // namespace seamark::jobs
