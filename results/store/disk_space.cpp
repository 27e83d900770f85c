#include "results/store/disk_space.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "results/store/stored_fields.hpp"

namespace seamark::results {

std::uintmax_t bytes_needed(const Layout& layout) {
  // Each simulation has its number, and in a set its model and weight.
  std::uintmax_t each = layout.models.empty() ? 4 : 16;
  for (const Field& field : layout.fields) {
    const int width = field.storage == Storage::real ? 8 : field.storage == Storage::count ? 4 : 1;
    each += layout.row_size(field) * layout.procedures_of(field) * width;
  }
  return each * layout.held();
}

std::string size_in_words(std::uintmax_t bytes) {
  constexpr std::array kUnits{"kB", "MB", "GB", "TB"};
  double size = static_cast<double>(bytes) / 1000.0;
  std::size_t unit = 0;
  for (; size >= 999.5 && unit + 1 < kUnits.size(); ++unit) size /= 1000.0;
  return fmt::format("{:.{}f} {}", size, size < 9.95 ? 1 : 0, kUnits.at(unit));
}

std::string lack_of_space(const Layout& layout, const std::filesystem::path& folder) {
  const std::uintmax_t needed = bytes_needed(layout);
  std::error_code unknown;
  const std::filesystem::space_info disk = std::filesystem::space(folder, unknown);
  struct rlimit file_size {};
  std::string cause;
  // Some file systems give no figures, or zeros for them all.
  if (!unknown && disk.capacity > 0 && needed > disk.available) {
    cause = fmt::format("only {} is free ({})", size_in_words(disk.available),
                        std::generic_category().message(ENOSPC));
  } else if (getrlimit(RLIMIT_FSIZE, &file_size) == 0 && needed > file_size.rlim_cur) {
    cause = fmt::format("ulimit allows {} ({})", size_in_words(file_size.rlim_cur),
                        std::generic_category().message(EFBIG));
  } else {
    return "";
  }
  std::string text = fmt::format("they need {}, but {}", size_in_words(needed), cause);
  const std::uintmax_t least = bytes_needed(only_fields(layout, {}));
  if (least < needed) text += ". With `store: metrics` they would need " + size_in_words(least);
  return text;
}

}  // namespace seamark::results
