#include "jobs/extract/libraries.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "core/digest.hpp"
#include "jobs/extract/file_names.hpp"
#include "jobs/study/stored_study.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/host/scripts/script.hpp"

namespace seamark::jobs {
namespace {

/// The library that `run` would take a procedure from, or null.
const mse::Library* first_to_offer(const mse::Catalogue& catalogue, const std::string& use) {
  for (const mse::Catalogue::Offer& offer : catalogue.offers()) {
    if (offer.declared->name == use) return offer.library.get();
  }
  return nullptr;
}

/// Whether another entry has a procedure of the same name from another library.
bool has_namesake(const mse::ProcedureEntry& entry, const mse::Study& study,
                  const results::Provenance& provenance) {
  return std::ranges::any_of(study.procedures, [&](const mse::ProcedureEntry& other) {
    return other.use == entry.use && other.library != entry.library &&
           &record_of(other, provenance) != &record_of(entry, provenance);
  });
}

void name_library(Node& entry, const std::string& path) {
  if (entry.is_scalar()) {
    Node name = entry;
    name.name = "name";
    entry = {.type = Node::Type::map, .children = {name}};
  }
  entry.children.push_back({.type = Node::Type::scalar,
                            .text = path,
                            .name = mse::is_script(path) ? "script" : "library"});
}

std::string plugin_needed(const results::PluginRecord& record, const std::string& remedy) {
  return fmt::format(
      "the study needs {}, for {}. It was {} (SHA-256 {}). A path in a results "
      "file is never loaded: if you trust that file, {}",
      plugin_in_words(record), fmt::join(record.procedures, ", "), record.path, record.sha256,
      remedy);
}

}  // namespace

std::vector<std::string> withdraw_libraries(Node& root, const mse::Study& study,
                                            const results::Provenance& provenance,
                                            Listener& listener) {
  root.erase("plugins");
  Node* list = root.find("procedures");
  if (list == nullptr) return {};
  Problems warnings;
  const mse::Catalogue catalogue({}, {}, warnings, warnings);
  listener.warn_of(warnings);

  std::map<const results::PluginRecord*, std::string> advice;
  std::map<std::string, std::string> libraries;  // By the entry's key.
  for (const mse::ProcedureEntry& entry : study.procedures) {
    const results::PluginRecord& record = record_of(entry, provenance);
    const bool is_script = mse::is_script(record.path);
    const mse::Library* found = is_script ? nullptr : first_to_offer(catalogue, entry.use);
    if (found != nullptr && found->name == record.name && !advice.contains(&record)) {
      const bool is_same = sha256_of_file(found->path) == record.sha256;
      advice[&record] =
          is_same ? ""
                  : fmt::format(
                        "the plugin '{}' has changed: the results were made with version {} "
                        "(SHA-256 {}), and the study will use {}",
                        record.name, record.version, record.sha256, found->path);
    }
    const bool is_other = found != nullptr && found->name != record.name;
    const bool is_own_build =
        found != nullptr && !entry.library.empty() && !advice[&record].empty();
    if (is_script || is_other || is_own_build || has_namesake(entry, study, provenance)) {
      const std::string path =
          fmt::format("{}/{}_{}", kTrustedFolder, &record - provenance.plugins.data() + 1,
                      plain_file_name(record.path));
      libraries[entry.place.key] = path;
      advice[&record] = plugin_needed(record, "copy it to " + path + " beside the study");
    } else if (found == nullptr && !advice.contains(&record)) {
      advice[&record] =
          plugin_needed(record, "name it in SEAMARK_PLUGIN_PATH, or in the study's `plugins`");
    }
  }
  for (Node& entry : list->children) {
    entry.erase("library");
    entry.erase("script");
    if (const auto own = libraries.find(entry.place.key); own != libraries.end())
      name_library(entry, own->second);
  }
  std::vector<std::string> sentences;
  for (const auto& [record, sentence] : advice) {
    if (!sentence.empty()) sentences.push_back(sentence);
  }
  return sentences;
}

}  // namespace seamark::jobs
