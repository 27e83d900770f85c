#include "results/store/pending_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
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
  Destination destination = find_destination(path);
  if (!destination.is_stream) return std::move(destination.file);
  throw InputError({path.string()},
                   "the output must be an ordinary file, because it is not written from start to "
                   "end; a pipe, a device or standard output will not do");
}

/// Gives an open file the owner, group and permissions of the file that it will replace, as far as
/// this user and the file system allow, and the permissions `more` besides.
void copy_permissions(const std::filesystem::path& earlier, int descriptor, mode_t more) {
  struct stat status {};
  if (stat(earlier.c_str(), &status) != 0) return;
  mode_t mode = status.st_mode & ACCESSPERMS;
  if (fchown(descriptor, status.st_uid, status.st_gid) != 0 &&
      fchown(descriptor, static_cast<uid_t>(-1), status.st_gid) != 0) {
    mode &= ~S_IRWXG | (mode & S_IRWXO) << 3U;  // Another group gets no more than everyone did.
  }
  constexpr const char* kAccessList = "system.posix_acl_access";
  std::array<char, 4096> list{};
  const ssize_t size = getxattr(earlier.c_str(), kAccessList, list.data(), list.size());
  if (size > 0) fsetxattr(descriptor, kAccessList, list.data(), size, 0);
  fchmod(descriptor, mode | more);
}

/// A new name outlives a power cut only once its folder is on the disk. False if the disk failed,
/// and not if the folder may not be read or its file system has no such call.
bool sync_folder_of(const std::filesystem::path& file) {
  const int folder = open((file.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return true;
  const bool synced = fsync(folder) == 0 || (errno != EIO && errno != ENOSPC && errno != EDQUOT);
  close(folder);
  return synced;
}

}  // namespace

std::string PendingFile::temporary_of(const std::filesystem::path& destination) {
  return checked_destination(destination).string() + kPartialSuffix;
}

PendingFile::PendingFile(const std::filesystem::path& destination, bool kept)
    : destination_(checked_destination(destination)), temporary_(temporary_of(destination)) {
  const SignalsHeld held;
  lock(destination.string());
  copy_permissions(destination_, descriptor_, S_IRUSR | S_IWUSR);
  swap_uncommitted(nullptr, temporary_.c_str());
  keep(kept);
}

void PendingFile::lock(const std::string& shown) {
  descriptor_ = open(temporary_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    throw InputError({shown}, "cannot be written: " + std::generic_category().message(errno));
  }
  // Some network file systems have no locks, so only a lock that is held counts as a refusal.
  // On others, such as SMB, a lock stops even this process's other descriptors, through which HDF5
  // writes. So it covers one byte, far beyond the end of any file.
  struct flock beyond {};
  beyond.l_type = F_WRLCK;
  beyond.l_start = off_t{1} << 62U;
  beyond.l_len = 1;
  const bool held =
      fcntl(descriptor_, F_OFD_SETLK, &beyond) != 0 && (errno == EAGAIN || errno == EACCES);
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
#ifdef SYNC_FILE_RANGE_WRITE
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);  // `sync` reports any failure.
#endif
}

void PendingFile::sync() const {
  if (fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
}

void PendingFile::commit() {
  copy_permissions(destination_, descriptor_, 0);
  sync();
  const SignalsHeld held;
  std::filesystem::rename(temporary_, destination_);
  committed_ = true;
  keep(false);
  swap_uncommitted(temporary_.c_str(), nullptr);
  if (!sync_folder_of(destination_)) fail();
}

void PendingFile::clear() const {
  if (ftruncate(descriptor_, 0) != 0) fail();
}

void PendingFile::commit(std::string_view contents) {
  clear();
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
