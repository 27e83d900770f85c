// The files of a study: read from the disk and recorded, or served from such a record.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "core/errors.hpp"

namespace seamark::input {

/// Every name is a path from the study's folder.
class Files {
 public:
  using Record = std::map<std::string, std::string>;

  [[nodiscard]] static Files on_disk(std::filesystem::path folder);
  [[nodiscard]] static Files stored(std::filesystem::path folder, Record record);

  /// Both throw an InputError if there is no such file.
  [[nodiscard]] const std::string& bytes(const std::string& name);
  [[nodiscard]] std::string text(const std::string& name, Problems& notices);

  /// The path to show in messages.
  [[nodiscard]] std::string label(const std::string& name) const;
  [[nodiscard]] std::filesystem::path absolute(const std::string& name) const;
  /// The name of the file that the file `writer` calls `written`.
  [[nodiscard]] std::string beside(const std::string& writer, const std::string& written) const;
  /// The same for every name of one file.
  [[nodiscard]] std::filesystem::path identity(const std::string& name) const;
  [[nodiscard]] const Record& record() const { return record_; }

 private:
  std::filesystem::path folder_;
  Record record_;
  bool use_disk_ = false;
};

}  // namespace seamark::input
