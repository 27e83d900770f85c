// The study inside a results file, made ready to run again.
#pragma once

#include <string>
#include <vector>

#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"
#include "results/store/layout.hpp"

namespace seamark::jobs {

struct StoredStudy {
  LoadedStudy loaded;
  /// One sentence for each library that is not the very one that made the results.
  std::vector<std::string> changed_plugins;
  /// One for each that was not found. The study cannot be run unless this is empty.
  std::vector<std::string> missing_plugins;
};

/// As messages name it: "the plugin 'probes' 1", or "the script 'rules.R' (R 4.2.2)".
[[nodiscard]] std::string plugin_in_words(const results::PluginRecord& record);

/// The plugin that served an entry. Throws InputError if the file does not say.
[[nodiscard]] const results::PluginRecord& record_of(const mse::ProcedureEntry& entry,
                                                     const results::Provenance& provenance);

/// A results file may come from anyone, and loading a library runs its code. So the paths in the
/// file are never opened: procedures come from `plugin_paths`, SEAMARK_PLUGIN_PATH and the
/// program's own plugins, preferring a library with the recorded hash, then one with the recorded
/// name. If `only` is not empty, the other procedures are left out. The recorded vector width is
/// taken up, where the processor has it, so that a rerun gives the same bits.
[[nodiscard]] StoredStudy load_stored_study(const results::Provenance& provenance,
                                            const std::string& results_path,
                                            const std::vector<std::string>& plugin_paths,
                                            Listener& listener, const std::string& only = "");

/// The same for one procedure, to recover what it saw and did. It has the file's own length bins.
/// It throws if a plugin is missing, and warns of one that has changed.
[[nodiscard]] LoadedStudy load_for_replay(const results::Provenance& provenance,
                                          const std::string& results_path,
                                          const std::vector<std::string>& plugin_paths,
                                          const std::string& procedure, Listener& listener);

}  // namespace seamark::jobs
