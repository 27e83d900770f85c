// The parts of a workbook's zip archive, unpacked within a limit.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace seamark {

/// The bytes must outlive it. Every fault is thrown as an InputError.
class ZipArchive {
 public:
  ZipArchive(std::string_view bytes, std::string file);

  [[nodiscard]] bool has(const std::string& part) const;
  /// All that is read counts towards one limit, whatever sizes the archive declares.
  [[nodiscard]] std::string read(const std::string& part);
  [[noreturn]] void damaged(const std::string& detail) const;

 private:
  std::string file_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t unpacked_ = 0;
};

}  // namespace seamark
