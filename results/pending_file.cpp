#include "results/pending_file.hpp"

#include <fcntl.h>
#include <link.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

#include "core/errors.hpp"

namespace seamark::results {
namespace {

/// The temporaries of this process, in a form that a signal handler can read.
std::array<std::atomic<const char*>, 16> uncommitted_paths{};
std::atomic<int> kept_files = 0;

void swap_uncommitted(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : uncommitted_paths) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

/// Delays signals, so that none falls between changing a temporary and listing the change.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;

 private:
  sigset_t before_{};
};

/// The file that the path leads to. Renaming onto a link or a device would replace it.
std::filesystem::path checked_destination(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  const Place place{path.string()};
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!path.has_filename() || fs::is_directory(status)) {
    throw InputError(place, "the output must be a file, not a folder");
  }
  if (!fs::exists(status)) {
    if (path.has_parent_path() && !fs::is_directory(path.parent_path(), error)) {
      throw InputError(place, "the folder '" + path.parent_path().string() + "' does not exist");
    }
    return path;
  }
  if (!fs::is_regular_file(status)) throw InputError(place, "the output must be an ordinary file");
  if (access(path.c_str(), W_OK) != 0) throw InputError(place, "the file is write-protected");
  return fs::canonical(path);
}

/// The inputs, the plugins in those that are folders, and every library that is loaded.
std::vector<std::filesystem::path> files_to_keep(const std::vector<std::filesystem::path>& inputs) {
  std::vector<std::filesystem::path> files = inputs;
  for (const std::filesystem::path& input : inputs) {
    std::error_code no_folder;
    for (const auto& entry : std::filesystem::directory_iterator(input, no_folder)) {
      if (entry.path().extension() == ".so") files.push_back(entry.path());
    }
  }
  dl_iterate_phdr(
      [](dl_phdr_info* library, std::size_t /*size*/, void* list) {
        static_cast<decltype(files)*>(list)->emplace_back(library->dlpi_name);
        return 0;
      },
      &files);
  return files;
}

}  // namespace

void refuse_to_overwrite(const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs) {
  const std::string temporary = PendingFile::temporary_of(output);
  for (const std::filesystem::path& file : files_to_keep(inputs)) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, file, absent) ||
        std::filesystem::equivalent(temporary, file, absent)) {
      throw InputError({output.string()}, "the output would overwrite an input, '" + file.string() +
                                              "'; choose another name");
    }
  }
}

std::string PendingFile::temporary_of(const std::filesystem::path& destination) {
  return checked_destination(destination).string() + kPartialSuffix;
}

PendingFile::PendingFile(const std::filesystem::path& destination, bool kept)
    : destination_(checked_destination(destination)), temporary_(temporary_of(destination)) {
  const SignalsHeld held;
  lock(destination.string());
  swap_uncommitted(nullptr, temporary_.c_str());
  keep(kept);
}

void PendingFile::lock(const std::string& shown) {
  descriptor_ = open(temporary_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    throw InputError({shown}, "cannot be written: " + std::generic_category().message(errno));
  }
  // Some network file systems have no locks, so only a lock that is held counts as a refusal.
  struct flock whole {};
  whole.l_type = F_WRLCK;
  const bool held =
      fcntl(descriptor_, F_OFD_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES);
  // Its last owner may have renamed the file between our opening and locking it.
  struct stat opened {};
  struct stat named {};
  const bool moved = fstat(descriptor_, &opened) != 0 || stat(temporary_.c_str(), &named) != 0 ||
                     opened.st_ino != named.st_ino;
  if (held || moved) {
    close(descriptor_);
    throw InputError({shown}, "another run is writing this file; wait, or choose another name");
  }
}

PendingFile::~PendingFile() {
  const SignalsHeld held;
  swap_uncommitted(temporary_.c_str(), nullptr);
  if (kept_) --kept_files;
  if (!committed_ && !kept_) unlink(temporary_.c_str());
  close(descriptor_);
}

void PendingFile::keep(bool kept) {
  if (kept == std::exchange(kept_, kept)) return;
  const SignalsHeld held;
  kept_files += kept ? 1 : -1;
  const char* path = temporary_.c_str();
  swap_uncommitted(kept ? path : nullptr, kept ? nullptr : path);
}

void PendingFile::fail() const {
  throw std::system_error(errno, std::generic_category(),
                          destination_.string() + " could not be written");
}

void PendingFile::reserve_space() const {
  const auto length = static_cast<off_t>(std::filesystem::file_size(temporary_));
  if (fallocate(descriptor_, 0, 0, length) != 0 && (errno == ENOSPC || errno == EDQUOT)) fail();
}

void PendingFile::write_at(std::uint64_t address, std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t written =
        pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(address));
    if (written < 0 && errno == EINTR) continue;
    if (written <= 0) fail();
    address += written;
    bytes = bytes.subspan(written);
  }
}

void PendingFile::start_syncing() const {
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);  // `sync` reports any failure.
}

void PendingFile::sync() const {
  if (fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
}

void PendingFile::commit() {
  sync();
  const SignalsHeld held;
  std::filesystem::rename(temporary_, destination_);
  committed_ = true;
  keep(false);
  swap_uncommitted(temporary_.c_str(), nullptr);
}

void PendingFile::commit(std::string_view contents) {
  if (ftruncate(descriptor_, 0) != 0) fail();
  write_at(0, std::as_bytes(std::span(contents)));
  commit();
}

bool PendingFile::any_kept() noexcept { return kept_files > 0; }

void PendingFile::remove_all() noexcept {
  for (std::atomic<const char*>& slot : uncommitted_paths) {
    if (const char* path = slot.exchange(nullptr)) unlink(path);
  }
}

}  // namespace seamark::results
