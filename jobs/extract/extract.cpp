#include "jobs/extract/extract.hpp"

#include <fmt/format.h>

#include <map>

#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/study/named_files.hpp"
#include "input/study/reader.hpp"
#include "jobs/extract/file_names.hpp"
#include "jobs/extract/libraries.hpp"
#include "jobs/reproduce/corrections.hpp"
#include "jobs/study/new_files.hpp"
#include "om/kernels.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {
namespace {

constexpr const char* kExtractedHeading =
    "# Extracted from a results file, with its bases, grid and overrides applied.\n";
constexpr const char* kFormerBinsHeading =
    "# CAL_bins gives the former default bins, which the results were made with. Remove it to get\n"
    "# corrected numbers.\n";

/// The bytes of each file, by its path from the folder.
using ExtractedFiles = std::map<std::string, std::string>;

/// The keys of each operating model.
std::span<Node> model_trees(Node& root) {
  Node* list = root.find("models");
  return list != nullptr ? std::span(list->children) : std::span(&root, 1);
}

/// Gives each stored file a place in the folder, and points the study at its tables.
ExtractedFiles place_stored_files(Node& root, const ExtractedFiles& stored,
                                  std::vector<std::string>& notes) {
  FolderNames names;
  std::map<std::string, std::string> tables;
  for (const auto& [name, kind] : input::named_files(root)) {
    if (kind != input::NamedFile::Kind::table) continue;
    const auto [table, is_new] = tables.try_emplace(name->text);
    if (is_new) table->second = names.for_table(name->text);
    if (table->second == name->text) continue;
    name->text = table->second;
    name->quoted = true;
  }
  ExtractedFiles files;
  for (const auto& [name, bytes] : stored) {
    const auto table = tables.find(name);
    files[table != tables.end() ? table->second : names.for_original(name)] = bytes;
    if (table != tables.end() && table->second != name)
      notes.push_back(fmt::format("The table {} is now {}.", name, table->second));
  }
  return files;
}

/// Writes out the bins of results from before the correction `length_bins`. Gives whether it did.
bool state_former_bins(Node& root, const mse::Study& study, const results::Provenance& then) {
  mse::Study former = study;
  restore_length_bins(then, former);
  bool stated = false;
  for (std::size_t m = 0; m < study.model_count(); ++m) {
    if (study.model_at(m).has_given_bins() || !former.model_at(m).has_given_bins()) continue;
    Node bins{.type = Node::Type::list, .name = "CAL_bins"};
    for (const double edge : former.model_at(m).bin_edges) {
      bins.children.push_back({.type = Node::Type::scalar, .text = fmt::to_string(edge)});
    }
    Node& model = model_trees(root)[m];
    Node* obs = model.find("obs");
    if (obs == nullptr) obs = &model.children.emplace_back(Node{.name = "obs"});
    obs->type = Node::Type::map;
    obs->erase(bins.name);
    obs->children.push_back(std::move(bins));
    stated = true;
  }
  return stated;
}

/// Reads the new study from the new files alone, as a check on what was rewritten.
mse::Study read_back(const ExtractedFiles& files, const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / kExtractedStudy;
  input::StudyReading reading =
      input::read_stored_study(files.at(kExtractedStudy), files, path.string());
  throw_if_any(reading.errors);
  bool is_safe = reading.study.plugins.empty();
  for (const mse::ProcedureEntry& entry : reading.study.procedures) {
    is_safe = is_safe &&
              (entry.library.empty() ||
               entry.library.parent_path() == std::filesystem::absolute(folder / kTrustedFolder));
  }
  if (!is_safe) throw InputError({path.string()}, "would load a library that the results name");
  return std::move(reading.study);
}

/// Whether the file is there already. Throws if anything else is, or a link lies on the way to it.
bool is_already_extracted(const std::filesystem::path& folder, const std::filesystem::path& name,
                          const std::string& bytes) {
  std::filesystem::path path = folder;
  for (const std::filesystem::path& part : name) {
    path /= part;
    if (!name_is_taken(path)) return false;
    if (std::filesystem::is_symlink(path)) {
      throw InputError({path.string()},
                       "is a link, which could lead out of the folder; extract to another folder");
    }
  }
  if (std::filesystem::is_regular_file(path) && std::filesystem::file_size(path) == bytes.size() &&
      (bytes.empty() || read_bytes(path) == bytes)) {
    return true;
  }
  throw InputError({path.string()},
                   "already exists, and differs from the stored file; extract to another folder");
}

}  // namespace

std::vector<std::filesystem::path> extract_study(const std::string& results_path,
                                                 const std::filesystem::path& folder,
                                                 Listener& listener) {
  std::error_code unknown;
  if (folder.empty()) throw InputError({"-o"}, "needs the name of a folder");
  if (name_is_taken(folder) && !std::filesystem::is_directory(folder, unknown))
    throw InputError({folder.string()}, "is not a folder");
  const results::Reader reader(results_path, results::Expect::shard);
  const results::Provenance& then = reader.provenance();
  const input::StudyReading reading =
      input::read_stored_study(then.study, then.files, results_path);
  throw_if_any(reading.errors);

  // Reading has resolved the text again, so even in a forged file no base or grid hides a path.
  Findings findings;
  Node root = parse_yaml(reading.study.resolved_text, {results_path, 1}, findings);
  std::vector<std::string> warnings = withdraw_libraries(root, reading.study, then, listener);
  std::vector<std::string> notes;
  ExtractedFiles files = place_stored_files(root, then.files, notes);
  std::string heading = kExtractedHeading;
  if (state_former_bins(root, reading.study, then)) {
    heading += kFormerBinsHeading;
    warnings.emplace_back(
        "the results were made before the correction length_bins, so the study is given their "
        "CAL_bins. Remove that key to get corrected numbers");
  }
  files[kExtractedStudy] = heading + emit_yaml(root);
  for (std::string& warning : warnings_of_corrections(then, read_back(files, folder)))
    warnings.push_back(std::move(warning));
  if (then.vector_width != om::vector_width()) {
    notes.push_back(fmt::format("For the same last digits, run it with SEAMARK_VECTOR_WIDTH={}.",
                                then.vector_width));
  }

  NewFiles wanted;
  for (const auto& [name, bytes] : files) {
    if (!is_already_extracted(folder, name, bytes)) wanted.emplace(folder / name, bytes);
  }
  std::vector<std::filesystem::path> made = write_all_or_none(wanted);
  for (const std::string& note : notes) listener.note(printable(note));
  for (const std::string& warning : warnings) listener.warn(printable(warning));
  return made;
}

}  // namespace seamark::jobs
