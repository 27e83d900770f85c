// HDF5 lays out the file, with every dataset contiguous and allocated, and closes it. The rows are
// then written straight to their addresses. So a kill at any later moment can only leave rows
// unwritten, the checkpoint says which rows are sure, and a resumed file has the same bytes.
#include "results/store/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "core/errors.hpp"
#include "results/store/disk_space.hpp"
#include "results/store/pending_file.hpp"
#include "results/store/reader.hpp"
#include "results/store/skeleton.hpp"

namespace seamark::results {
namespace {

/// Blocks are joined into windows of this size, which cost far less to write.
constexpr std::size_t kBytesPerWrite = 16U << 20U;
/// The disk starts on each part of this size while the next is handed to the system.
constexpr std::size_t kBytesPerSync = 1U << 20U;

std::filesystem::path checkpoint_beside(const std::filesystem::path& destination) {
  return std::filesystem::path(PendingFile::temporary_of(destination))
      .replace_extension(".checkpoint");
}

std::runtime_error write_failure(const std::string& path, const std::string& cause) {
  return std::runtime_error(fmt::format("{}: the results could not be written: {}", path, cause));
}

/// Runs calls to HDF5, and reports their failure with the system's reason, such as a full disk.
template <class Calls>
void while_writing(const std::string& path, Calls calls) {
  H5::Exception::dontPrint();  // The setting is one thread's.
  errno = 0;
  try {
    calls();
  } catch (const H5::Exception& error) {
    throw write_failure(path,
                        errno == 0 ? error.getDetailMsg() : std::generic_category().message(errno));
  }
}

template <class Stored>
void write_rows(const PendingFile& file, haddr_t dataset, const Block& block, int index) {
  static_assert(std::endian::native == std::endian::little, "the datasets are little-endian");
  const Layout& layout = block.layout();
  const Field& field = layout.fields[index];
  for (int mp = 0; mp < layout.procedures_of(field); ++mp) {
    const std::size_t rows_before = mp * layout.held() + block.first() - layout.first_held();
    const haddr_t address = dataset + rows_before * layout.row_size(field) * sizeof(Stored);
    const std::span<const double> values = block.rows(index, mp);
    if constexpr (std::is_same_v<Stored, double>) {
      file.write_at(address, std::as_bytes(values));
    } else {
      const std::vector<Stored> integers(values.begin(), values.end());
      file.write_at(address, std::as_bytes(std::span(integers)));
    }
  }
}

void write_field(const PendingFile& file, haddr_t dataset, const Block& block, int index) {
  switch (block.layout().fields[index].storage) {
    case Storage::real:
      return write_rows<double>(file, dataset, block, index);
    case Storage::count:
      return write_rows<std::int32_t>(file, dataset, block, index);
    case Storage::flags:
      return write_rows<std::uint8_t>(file, dataset, block, index);
  }
}

}  // namespace

struct Writer::State {
  State(const std::filesystem::path& destination, const Layout& file_layout, bool keep)
      : path(destination.string()),
        layout(file_layout),
        pending(destination, keep),
        checkpoint_path(checkpoint_beside(destination)),
        width(Block::capacity_within(layout, kBytesPerWrite)),
        window(layout, width),
        next(layout.first_held()),
        saved{.end = next} {}

  void create(const Provenance& provenance) {
    pending.keep(false);
    remove_checkpoint(checkpoint_path);
    pending.clear();
    const std::string lack =
        lack_of_space(layout, std::filesystem::absolute(pending.temporary()).parent_path());
    if (!lack.empty()) throw write_failure(path, lack);
    while_writing(path, [&] {
      H5::FileCreatPropList creation = hdf5::file_creation();
      if (layout.shard) creation.setUserblock(kSealBytes);
      H5::H5File file(pending.temporary(), H5F_ACC_TRUNC, creation, hdf5::access_to_write());
      hdf5::put_provenance(file.openGroup("/"), provenance);
      addresses = hdf5::create_skeleton(file, layout);
      file.close();
    });
    pending.reserve_space();
  }

  /// False if no simulation had been saved.
  bool take_up(const Resumption& resumption) {
    if (!has_unfinished_file(path)) return false;
    std::optional<Checkpoint> found;
    std::unique_ptr<Reader> reader;
    try {
      found = load_checkpoint(checkpoint_path);
      reader = std::make_unique<Reader>(pending.temporary(), Expect::unfinished);
    } catch (const InputError& fault) {
      if (!std::filesystem::exists(checkpoint_path)) return false;  // Killed as it was created.
      refuse_damage(fault.problems().front().place.file);
    }
    resumption.check(reader->layout(), reader->provenance());
    if (!found) return false;
    if (found->end > layout.end_held()) refuse_damage(checkpoint_path);
    for (; next < found->end; next += window.count()) {
      window.cover(next, std::min(width, found->end - next));
      reader->read(window);
      checksum.add(window);
      resumption.replay(window);
    }
    if (checksum.hex() != found->checksum) refuse_damage(pending.temporary());
    reader.reset();
    saved = *found;
    while_writing(path, [&] {
      const H5::H5File file = reopen(H5F_ACC_RDONLY);
      for (const Field& field : layout.fields) {
        addresses.push_back(H5Dget_offset(file.openDataSet(field.path).getId()));
      }
    });
    return true;
  }

  [[nodiscard]] H5::H5File reopen(unsigned access) const {
    return {pending.temporary(), access, H5::FileCreatPropList::DEFAULT, hdf5::access_to_write()};
  }

  [[noreturn]] static void refuse_damage(const std::string& file) {
    throw InputError({file}, "is damaged, so the run cannot go on; start again without --resume");
  }

  void open_window() { window.cover(next, std::min(width, layout.end_held() - next)); }

  /// Writes the part of the window that is filled, and opens the next.
  void flush() {
    window.shorten(next - window.first());
    std::size_t waiting = 0;
    for (int i = 0; i < std::ssize(addresses); ++i) {
      write_field(pending, addresses[i], window, i);
      waiting += window.values(i).size_bytes();
      if (waiting < kBytesPerSync) continue;
      pending.start_syncing();
      waiting = 0;
    }
    pending.start_syncing();
    checksum.add(window);
    open_window();
  }

  std::string path;
  const Layout& layout;
  PendingFile pending;
  std::string checkpoint_path;
  std::int64_t width;
  Block window;
  std::int64_t next;  ///< The first simulation that has not been given.
  Checkpoint saved;
  RunningChecksum checksum;  ///< Of the windows that were written.
  bool replaced_a_checkpoint = false;
  std::vector<haddr_t> addresses;  ///< Of each field's values in the file.
};

Writer::Writer(const std::filesystem::path& path, const Layout& layout,
               const Provenance& provenance, const Resumption* resumption)
    : state_(std::make_unique<State>(path, layout, resumption != nullptr)) {
  State& state = *state_;
  if (resumption == nullptr || !state.take_up(*resumption)) {
    state.replaced_a_checkpoint =
        has_unfinished_file(path) && std::filesystem::exists(state.checkpoint_path);
    state.create(provenance);
  }
  state.open_window();
}

Writer::~Writer() = default;

const Checkpoint& Writer::saved() const { return state_->saved; }

bool Writer::replaced_a_checkpoint() const { return state_->replaced_a_checkpoint; }

void Writer::write(const Block& block) {
  State& state = *state_;
  if (block.first() != state.next || block.end() > state.layout.end_held()) {
    throw std::logic_error("simulations were written out of order");
  }
  while (state.next < block.end()) {
    state.next += state.window.copy_from(block);
    if (state.next == state.window.end()) state.flush();
  }
}

void Writer::checkpoint(const std::string& notes) {
  State& state = *state_;
  if (state.next > state.window.first()) state.flush();
  state.pending.sync();
  const Checkpoint reached{state.next, state.checksum.hex(), notes};
  state.pending.keep(true);
  save_checkpoint(state.checkpoint_path, reached);
  state.saved = reached;
}

void Writer::commit() {
  State& state = *state_;
  if (state.next != state.layout.end_held()) {
    throw std::logic_error("the results lack some simulations");
  }
  while_writing(state.path, [&] {
    H5::H5File file = state.reopen(H5F_ACC_RDWR);
    hdf5::mark_finished(file);
    file.close();
  });
  if (state.layout.shard) seal(state.pending.temporary(), *state.layout.shard);
  state.pending.commit();
  remove_checkpoint(state.checkpoint_path);
}

bool has_unfinished_file(const std::filesystem::path& path) {
  std::error_code absent;
  return std::filesystem::file_size(PendingFile::temporary_of(path), absent) > 0 && !absent;
}

void forget_checkpoint(const std::filesystem::path& path) {
  remove_checkpoint(checkpoint_beside(path));
}

}  // namespace seamark::results
