#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "core/digest.hpp"
#include "core/names.hpp"
#include "mse/host/library.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/host/scripts/script.hpp"

namespace seamark::mse {

Catalogue::Catalogue(const std::vector<std::filesystem::path>& named, const Place& place,
                     Problems& errors, Problems& warnings) {
  for (const auto& path : named) add_path(path, place, errors, warnings);

  if (const char* variable = std::getenv("SEAMARK_PLUGIN_PATH")) {
    std::istringstream paths(variable);
    for (std::string path; std::getline(paths, path, ':');) {
      if (!path.empty()) add_path(path, {.file = "SEAMARK_PLUGIN_PATH"}, warnings, warnings);
    }
  }

  const std::filesystem::path program = program_folder();
  for (const auto& folder : {program / "plugins", program.parent_path() / "lib/seamark/plugins"}) {
    std::error_code absent;
    if (std::filesystem::is_directory(folder, absent)) add_path(folder, {}, warnings, warnings);
  }
}

std::shared_ptr<Library> Catalogue::load(const std::filesystem::path& path, const Place& place,
                                         Problems& problems) {
  try {
    const auto real_path = std::filesystem::weakly_canonical(std::filesystem::absolute(path));
    // A script that failed is not run again for each entry that names it.
    const auto [known, is_new] = loaded_.try_emplace(real_path);
    std::shared_ptr<Library>& library = known->second;
    if (!library && (is_new || !is_script(real_path))) library = open_library(real_path);
    return library;
  } catch (const std::runtime_error& error) {
    problems.push_back({place, fmt::format("cannot load the {} {}: {}",
                                           is_script(path) ? "script" : "plugin library",
                                           path.string(), error.what())});
    return nullptr;
  }
}

void Catalogue::add_library(const std::filesystem::path& path, const Place& place,
                            Problems& problems) {
  const std::shared_ptr<Library> library = load(path, place, problems);
  if (!library) {
    unloadable_.push_back(path.string());
    return;
  }
  const auto is_from_it = [&](const Offer& offer) { return offer.library == library; };
  if (std::any_of(offers_.begin(), offers_.end(), is_from_it)) return;
  for (const seamark_procedure* declared : library->procedures) {
    offers_.push_back({declared, library});
  }
}

void Catalogue::add_path(const std::filesystem::path& path, const Place& place, Problems& problems,
                         Problems& warnings) {
  std::error_code absent;
  if (!std::filesystem::is_directory(path, absent)) {
    add_library(path, place, problems);
    return;
  }
  std::vector<std::string> files;
  try {
    for (const auto& file : std::filesystem::directory_iterator(path)) {
      if (file.path().extension() == ".so") files.push_back(file.path().string());
    }
  } catch (const std::filesystem::filesystem_error& error) {
    problems.push_back({place, fmt::format("cannot read the plugin folder {}: {}", path.string(),
                                           error.code().message())});
  }
  std::sort(files.begin(), files.end());
  for (const std::string& file : files) add_library(file, place, warnings);
}

Catalogue::Offer Catalogue::find_in_library(const ProcedureEntry& entry, Problems& errors) {
  const std::shared_ptr<Library> library = load(entry.library, entry.place, errors);
  if (!library) return {};
  std::vector<std::string> names;
  for (const seamark_procedure* declared : library->procedures) {
    if (declared->name == entry.use) return {declared, library};
    names.emplace_back(declared->name);
  }
  errors.push_back({entry.place, fmt::format("unknown procedure '{}' in {}{}", entry.use,
                                             library->path, did_you_mean(entry.use, names))});
  return {};
}

Catalogue::Offer Catalogue::search(const ProcedureEntry& entry, Problems& errors,
                                   Problems& warnings) const {
  Offer found;
  for (const Offer& offer : offers_) {
    if (offer.declared->name != entry.use) continue;
    if (found.library) {
      warnings.push_back(
          {entry.place, fmt::format("'{}' is taken from {}, which shadows the one in {}", entry.use,
                                    found.library->path, offer.library->path)});
    } else {
      found = offer;
    }
  }
  if (found.library) return found;

  std::vector<std::string> names;
  names.reserve(offers_.size());
  for (const Offer& offer : offers_) names.emplace_back(offer.declared->name);
  std::string cause = fmt::format("unknown procedure '{}'", entry.use);
  if (offers_.empty()) {
    cause += fmt::format("; no plugin library was found in {} or SEAMARK_PLUGIN_PATH",
                         (program_folder() / "plugins").string());
  }
  for (const std::string& path : unloadable_) cause += "; " + path + " could not be loaded";
  errors.push_back({entry.place, cause + did_you_mean(entry.use, names)});
  return {};
}

Catalogue::Offer Catalogue::find(const ProcedureEntry& entry, Problems& errors,
                                 Problems& warnings) {
  Offer offer =
      entry.library.empty() ? search(entry, errors, warnings) : find_in_library(entry, errors);
  if (offer.library && offer.library->is_script)
    offer.declared = declared_for(entry, *offer.declared, *offer.library);
  if (offer.library && offer.library->sha256.empty()) {
    offer.library->sha256 = sha256_of_file(offer.library->path);
  }
  return offer;
}

}  // namespace seamark::mse
