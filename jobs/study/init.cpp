#include "jobs/study/init.hpp"

#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "input/study/keys/schema.hpp"
#include "input/study/reader.hpp"
#include "jobs/study/examples.hpp"
#include "jobs/study/new_files.hpp"

namespace seamark::jobs {
namespace {

constexpr const char* kSchemaFileName = "seamark.schema.json";

/// The study, and those of its bases, data and schema that are not there yet.
NewFiles plan_new_study(const std::filesystem::path& file, const std::filesystem::path& example,
                        Listener& listener) {
  if (name_is_taken(file) || !file.has_filename()) {
    throw InputError({file.string()}, "already exists, or is a folder; name another file");
  }
  NewFiles files{{file, fmt::format("# yaml-language-server: $schema={}\n{}", kSchemaFileName,
                                    read_bytes(example))}};
  const auto add = [&](const std::filesystem::path& path, const std::string& bytes) {
    if (files.emplace(path, bytes).second) return;
    throw InputError({file.string()}, "is the name of a file that the study needs; choose another");
  };
  const input::StudyReading reading = input::read_study(example);
  for (const auto& [name, bytes] : reading.study.files) {
    if (name == example.filename().string()) continue;
    const std::filesystem::path path = file.parent_path() / name;
    if (!name_is_taken(path)) {
      add(path, bytes);
    } else if (read_bytes(path) != bytes) {
      throw InputError({path.string()},
                       "already exists, and differs from the example's; start in another folder");
    }
  }
  const std::filesystem::path schema = file.parent_path() / kSchemaFileName;
  if (!name_is_taken(schema)) {
    add(schema, input::study_schema());
  } else if (read_bytes(schema) != input::study_schema()) {
    listener.warn(printable(schema.string()) +
                  " is kept, but is not this version's; `seamark schema` prints that");
  }
  return files;
}

}  // namespace

std::vector<std::filesystem::path> start_study(const NewStudy& study, Listener& listener) {
  return write_all_or_none(plan_new_study(study.file, find_example(study.example), listener));
}

std::vector<std::filesystem::path> copy_examples(const std::filesystem::path& folder,
                                                 Listener& listener) {
  const std::filesystem::path examples = examples_folder();
  NewFiles files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(examples)) {
    if (!entry.is_regular_file()) continue;
    const std::filesystem::path path = folder / entry.path().lexically_relative(examples);
    const std::string bytes = read_bytes(entry.path());
    if (!name_is_taken(path)) {
      files.emplace(path, bytes);
    } else if (read_bytes(path) != bytes) {
      listener.warn(printable(path.string()) + " is kept, but differs from the shipped example");
    }
  }
  return write_all_or_none(files);
}

}  // namespace seamark::jobs
