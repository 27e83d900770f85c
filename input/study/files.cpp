#include "input/study/files.hpp"

#include <utility>

#include "core/errors.hpp"
#include "formats/text_file.hpp"

namespace seamark::input {

Files Files::on_disk(std::filesystem::path folder) {
  Files files = stored(std::move(folder), {});
  files.use_disk_ = true;
  return files;
}

Files Files::stored(std::filesystem::path folder, Record record) {
  Files files;
  files.folder_ = std::move(folder);
  files.record_ = std::move(record);
  return files;
}

const std::string& Files::bytes(const std::string& name) {
  if (const auto found = record_.find(name); found != record_.end()) return found->second;
  if (!use_disk_) throw InputError({name}, "is not among the files stored with the study");
  return record_.emplace(name, read_bytes(folder_ / name)).first->second;
}

std::string Files::text(const std::string& name, Problems& notices) {
  return decode_text(bytes(name), label(name), &notices);
}

std::string Files::label(const std::string& name) const { return (folder_ / name).string(); }

std::filesystem::path Files::absolute(const std::string& name) const {
  return std::filesystem::absolute(folder_ / name);
}

std::string Files::beside(const std::string& writer, const std::string& written) const {
  const std::filesystem::path joined = std::filesystem::path(writer).parent_path() / written;
  // "link/.." is not where it seems to be.
  const std::string tidy = joined.lexically_normal().string();
  return identity(tidy) == identity(joined.string()) ? tidy : joined.string();
}

std::filesystem::path Files::identity(const std::string& name) const {
  std::error_code fault;
  const std::filesystem::path real =
      use_disk_ ? std::filesystem::weakly_canonical(absolute(name), fault) : "";
  return real.empty() ? absolute(name).lexically_normal() : real;
}

}  // namespace seamark::input
