#include "formats/workbook/zip_archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <array>
#include <utility>

#include "core/errors.hpp"

namespace seamark {
namespace {

constexpr std::size_t kMostUnpackedMegabytes = 32;

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes, std::string file)
    : file_(std::move(file)), archive_(nullptr, &zip_discard) {
  if (bytes.size() > kMostUnpackedMegabytes << 20U) {
    throw InputError({file_},
                     fmt::format("is a workbook of more than {} MB", kMostUnpackedMegabytes));
  }
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  damaged("it cannot be unpacked, and may have been cut short");
}

bool ZipArchive::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string ZipArchive::read(const std::string& part) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), &zip_fclose);
  if (!entry) damaged(part + ": " + zip_strerror(archive_.get()));
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const zip_int64_t count = zip_fread(entry.get(), buffer.data(), buffer.size())) {
    if (count < 0) damaged(part + ": " + zip_file_strerror(entry.get()));
    unpacked_ += static_cast<std::size_t>(count);
    if (unpacked_ > kMostUnpackedMegabytes << 20U) {
      throw InputError({file_}, fmt::format("unpacks to more than {} MB; copy the sheets that are "
                                            "needed to a new workbook",
                                            kMostUnpackedMegabytes));
    }
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

void ZipArchive::damaged(const std::string& detail) const {
  throw InputError({file_}, "is a damaged workbook (" + detail + "); save it again as .xlsx");
}

}  // namespace seamark
