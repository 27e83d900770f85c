#include "jobs/study/stored_study.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/digest.hpp"
#include "core/errors.hpp"
#include "input/study/reader.hpp"
#include "jobs/reproduce/corrections.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/host/scripts/script.hpp"
#include "om/kernels.hpp"

namespace seamark::jobs {
namespace {

/// The loaded library that offers the procedure and is most like the recorded one, or null.
mse::Library* likeliest_library(const mse::Catalogue& catalogue, const std::string& use,
                                const results::PluginRecord& record) {
  mse::Library* best = nullptr;
  int best_likeness = -1;
  for (const mse::Catalogue::Offer& offer : catalogue.offers()) {
    // A script and a compiled procedure of the same name are not versions of each other.
    if (offer.declared->name != use || offer.library->is_script != mse::is_script(record.path))
      continue;
    mse::Library& library = *offer.library;
    if (library.sha256.empty()) library.sha256 = sha256_of_file(library.path);
    const int likeness =
        library.sha256 == record.sha256 ? 2 : (library.name == record.name ? 1 : 0);
    if (likeness > best_likeness) {
      best = &library;
      best_likeness = likeness;
    }
  }
  return best;
}

void add_once(std::vector<std::string>& sentences, const std::string& sentence) {
  if (std::count(sentences.begin(), sentences.end(), sentence) == 0) sentences.push_back(sentence);
}

}  // namespace

std::string plugin_in_words(const results::PluginRecord& record) {
  return mse::is_script(record.path)
             ? fmt::format("the script '{}' ({})", record.name, record.version)
             : fmt::format("the plugin '{}' {}", record.name, record.version);
}

const results::PluginRecord& record_of(const mse::ProcedureEntry& entry,
                                       const results::Provenance& provenance) {
  for (const results::PluginRecord& record : provenance.plugins) {
    if (std::count(record.procedures.begin(), record.procedures.end(), entry.name) > 0)
      return record;
  }
  throw InputError(entry.place, "the file does not record which plugin served this procedure");
}

StoredStudy load_stored_study(const results::Provenance& provenance,
                              const std::string& results_path,
                              const std::vector<std::string>& plugin_paths, Listener& listener,
                              const std::string& only) {
  om::prefer_vector_width(provenance.vector_width.c_str());
  input::StudyReading reading =
      input::read_stored_study(provenance.study, provenance.files, results_path);
  throw_if_any(reading.errors);
  StoredStudy stored{.loaded = {.path = results_path, .study = std::move(reading.study)}};
  mse::Study& study = stored.loaded.study;
  study.plugins.assign(plugin_paths.begin(), plugin_paths.end());
  std::erase_if(study.procedures, [&](const auto& entry) {
    return !only.empty() && entry.name != only && !only.starts_with(entry.name + "_");
  });

  Problems errors;
  Problems warnings;
  const mse::Catalogue catalogue(study.plugins, {.file = "--plugin"}, errors, warnings);
  listener.warn_of(warnings);
  throw_if_any(errors);
  for (mse::ProcedureEntry& entry : study.procedures) {
    const results::PluginRecord& record = record_of(entry, provenance);
    const mse::Library* library = likeliest_library(catalogue, entry.use, record);
    if (library == nullptr) {
      add_once(stored.missing_plugins,
               fmt::format("{} is missing. It was {} (SHA-256 {}). A path in a "
                           "results file is never loaded: if you trust that file, name it with "
                           "--plugin{}",
                           plugin_in_words(record), record.path, record.sha256,
                           mse::is_script(record.path) ? "" : " or in SEAMARK_PLUGIN_PATH"));
      continue;
    }
    entry.library = library->path;
    if (library->is_script && library->version != record.version) {
      add_once(stored.changed_plugins,
               fmt::format("the script '{}' ran under {}, and now runs under {}", record.name,
                           record.version, library->version));
    }
    if (library->sha256 == record.sha256) continue;
    add_once(stored.changed_plugins,
             fmt::format("the plugin '{}' has changed: the results were made with version {} "
                         "(SHA-256 {}), and {} is '{}' version {} (SHA-256 {})",
                         record.name, record.version, record.sha256, library->path, library->name,
                         library->version, library->sha256));
  }
  if (!stored.missing_plugins.empty()) return stored;
  mse::LoadedProcedures loaded = mse::load_procedures(study);
  throw_if_any(loaded.errors);
  std::erase_if(loaded.procedures,
                [&](const auto& each) { return !only.empty() && each.name != only; });
  stored.loaded.procedures = std::move(loaded.procedures);
  return stored;
}

LoadedStudy load_for_replay(const results::Provenance& provenance, const std::string& results_path,
                            const std::vector<std::string>& plugin_paths,
                            const std::string& procedure, Listener& listener) {
  StoredStudy stored =
      load_stored_study(provenance, results_path, plugin_paths, listener, procedure);
  if (!stored.missing_plugins.empty())
    throw InputError({results_path}, stored.missing_plugins.front());
  for (const std::string& change : stored.changed_plugins) listener.warn(change);
  LoadedStudy& loaded = stored.loaded;
  restore_length_bins(provenance, loaded.study);
  for (const std::string& each : corrections_since(provenance, loaded.study, loaded.procedures))
    listener.warn("the rerun may differ from the results, which were made before the correction " +
                  each);
  return std::move(loaded);
}

}  // namespace seamark::jobs
