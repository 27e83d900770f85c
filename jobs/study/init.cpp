#include "jobs/study/init.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <map>
#include <system_error>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "input/study/keys/schema.hpp"
#include "input/study/reader.hpp"
#include "jobs/study/examples.hpp"

namespace seamark::jobs {
namespace {

constexpr const char* kSchemaFileName = "seamark.schema.json";

/// The contents of each file to be made.
using NewFiles = std::map<std::filesystem::path, std::string>;

bool name_is_taken(const std::filesystem::path& path) {
  std::error_code unknown;
  return std::filesystem::exists(std::filesystem::symlink_status(path, unknown));
}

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

/// Fails rather than replace a file. Adds it to `made` as soon as it exists.
void write_new_file(const std::filesystem::path& path, const std::string& bytes,
                    std::vector<std::filesystem::path>& made) {
  std::error_code error;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  if (error) throw InputError({path.parent_path().string()}, "cannot be made: " + error.message());
  std::FILE* stream = std::fopen(path.c_str(), "wx");
  if (stream == nullptr) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError({path.string()}, "cannot be written: " + cause);
  }
  made.push_back(path);
  const bool complete = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size();
  if (std::fclose(stream) != 0 || !complete) {
    const int code = errno;
    throw std::system_error(code, std::generic_category(), "cannot write " + path.string());
  }
}

std::vector<std::filesystem::path> write_all_or_none(const NewFiles& files) {
  std::vector<std::filesystem::path> made;
  try {
    for (const auto& [path, bytes] : files) write_new_file(path, bytes, made);
  } catch (...) {
    std::error_code ignored;
    for (const std::filesystem::path& path : made) std::filesystem::remove(path, ignored);
    throw;
  }
  return made;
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
