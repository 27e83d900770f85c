// Named arrays of numbers in an HDF5 file that is held in memory.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace seamark {

struct NumberArray {
  std::vector<std::size_t> shape;
  std::vector<double> values;       ///< The last axis varies fastest.
  std::optional<int> first_year{};  ///< That attribute of the dataset, or of the nearest group.
};

[[nodiscard]] bool is_hdf5(std::string_view bytes);

/// Every fault is an InputError. Nothing outside the file is read, so links and datasets that lead
/// to other files are refused.
class ArrayFile {
 public:
  ArrayFile(const std::string& bytes, std::string label);
  ArrayFile(const ArrayFile&) = delete;
  ArrayFile& operator=(const ArrayFile&) = delete;
  ~ArrayFile();

  [[nodiscard]] const std::string& label() const { return label_; }
  /// The names in a group, or nothing if the path is that of a dataset.
  [[nodiscard]] std::optional<std::vector<std::string>> members(const std::string& path) const;
  [[nodiscard]] NumberArray read(const std::string& path) const;

 private:
  struct Open;
  std::string label_;
  std::unique_ptr<Open> open_;
};

/// A compressed file with a dataset at each path. The same arrays give the same bytes.
[[nodiscard]] std::string array_file_bytes(const std::map<std::string, NumberArray>& arrays);

}  // namespace seamark
