#include "results/store/shard.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <charconv>
#include <fstream>
#include <system_error>

#include "core/digest.hpp"
#include "core/errors.hpp"

namespace seamark::results {
namespace {

constexpr std::string_view kSealStart = "Seamark shard ";

/// The seal that belongs on this file.
std::string seal_for(std::istream& file, Shard shard) {
  std::string text = fmt::format("{}{}/{}\n", kSealStart, shard.index, shard.count);
  Checksum checksum;
  checksum.add(text);
  file.seekg(kSealBytes);
  checksum.add(file);
  text += "XXH128 " + checksum.hex() + "\n";
  text.resize(kSealBytes, '\0');
  return text;
}

}  // namespace

std::string Shard::name() const { return fmt::format("shard {} of {}", index, count); }

std::string Shard::file_name() const { return fmt::format("shard-{}-of-{}.h5", index, count); }

std::optional<Shard> parse_shard(std::string_view text) {
  const auto read = [](std::string_view digits, int& number) {
    const char* end = digits.data() + digits.size();
    const std::from_chars_result parsed = std::from_chars(digits.data(), end, number);
    return parsed.ec == std::errc() && parsed.ptr == end;
  };
  const std::size_t slash = text.find('/');
  Shard shard;
  if (slash == std::string_view::npos || !read(text.substr(0, slash), shard.index) ||
      !read(text.substr(slash + 1), shard.count)) {
    return std::nullopt;
  }
  if (shard.index < 1 || shard.index > shard.count || shard.count > kMostShards) return {};
  return shard;
}

void seal(const std::filesystem::path& path, Shard shard) {
  std::fstream file(path, std::ios::binary | std::ios::in | std::ios::out);
  const std::string text = seal_for(file, shard);
  if (file.eof() && !file.bad()) file.clear();
  file.seekp(0) << text;
  file.close();
  if (!file) {
    throw std::system_error(errno, std::generic_category(),
                            path.string() + " could not be written");
  }
}

Shard checked_shard(const std::filesystem::path& path) {
  const Place place{path.string()};
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) {
    throw InputError(place, error ? "cannot be read: " + error.message() : "is not a file");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(place, "cannot be read: " + std::generic_category().message(errno));
  std::string found(kSealBytes, '\0');
  file.read(found.data(), std::ssize(found));
  if (!found.starts_with(kSealStart)) {
    throw InputError(place, "is damaged, or is not a shard as `seamark run --shard` wrote it");
  }
  const std::string_view rest = std::string_view(found).substr(kSealStart.size());
  const std::optional<Shard> shard = parse_shard(rest.substr(0, rest.find('\n')));
  if (!shard || found != seal_for(file, *shard)) {
    throw InputError(place,
                     "is damaged, or another program such as h5repack or h5py has changed it: its "
                     "checksum does not match. Shards are merged only as they were written, so "
                     "copy it again, or run it again");
  }
  return *shard;
}

}  // namespace seamark::results
