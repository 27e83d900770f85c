// The file is a line with the checksum of the rest, a line with the two figures, and the notes.
#include "results/store/checkpoint.hpp"

#include <fmt/format.h>

#include <fstream>
#include <iterator>
#include <sstream>

#include "core/errors.hpp"
#include "results/store/pending_file.hpp"

namespace seamark::results {
namespace {

std::string checkpoint_heading(const std::string& rest) {
  Checksum checksum;
  checksum.add(rest);
  return "Seamark checkpoint " + checksum.hex();
}

}  // namespace

void save_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint) {
  const std::string rest =
      fmt::format("{} {}\n{}", checkpoint.end, checkpoint.checksum, checkpoint.notes);
  PendingFile(path).commit(checkpoint_heading(rest) + "\n" + rest);
}

std::optional<Checkpoint> load_checkpoint(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  std::string heading;
  std::getline(file, heading);
  const std::string rest(std::istreambuf_iterator<char>(file), {});
  if (heading != checkpoint_heading(rest)) throw InputError({path.string()}, "is damaged");
  Checkpoint checkpoint;
  std::istringstream(rest) >> checkpoint.end >> checkpoint.checksum;
  checkpoint.notes = rest.substr(rest.find('\n') + 1);
  return checkpoint;
}

void remove_checkpoint(const std::filesystem::path& path) {
  std::filesystem::remove(path);
  std::filesystem::remove(path.string() + kPartialSuffix);
}

void RunningChecksum::add(const Block& block) {
  const Layout& layout = block.layout();
  std::size_t column = 0;
  for (int field = 0; field < std::ssize(layout.fields); ++field) {
    for (int mp = 0; mp < layout.procedures_of(layout.fields[field]); ++mp, ++column) {
      if (column == columns_.size()) columns_.emplace_back();
      const std::span<const double> rows = block.rows(field, mp);
      columns_[column].add({reinterpret_cast<const char*>(rows.data()), rows.size_bytes()});
    }
  }
}

std::string RunningChecksum::hex() const {
  Checksum all;
  for (const Checksum& column : columns_) all.add(column.hex());
  return all.hex();
}

}  // namespace seamark::results
