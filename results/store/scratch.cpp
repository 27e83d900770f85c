#include "results/store/scratch.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <stdexcept>
#include <system_error>

namespace seamark::results {

Scratch::Scratch(std::size_t size) : size_(size) {
  if (size * sizeof(double) <= kMostBytesInMemory) {
    memory_.resize(size);
    return;
  }
  const char* chosen = std::getenv("TMPDIR");
  folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string name = folder_ + "/seamark-scratch-XXXXXX";
  const int descriptor = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor < 0) fail(errno);
  unlink(name.c_str());
  file_.reset(fdopen(descriptor, "r+b"));
  if (!file_) {
    const int error = errno;
    close(descriptor);
    fail(error);
  }
  // A lack of room shows now, and not after the work, wherever the file system can reserve it.
  const auto bytes = static_cast<off_t>(size * sizeof(double));
  if (fallocate(descriptor, 0, 0, bytes) != 0 && errno != EOPNOTSUPP && errno != ENOSYS)
    fail(errno);
}

void Scratch::write(std::size_t first, std::span<const double> values) {
  seek(first, values.size());
  if (!file_) {
    std::ranges::copy(values, std::span(memory_).subspan(first).begin());
  } else if (std::fwrite(values.data(), sizeof(double), values.size(), file_.get()) !=
                 values.size() ||
             std::fflush(file_.get()) != 0) {
    fail(errno);
  }
}

void Scratch::read(std::size_t first, std::span<double> values) const {
  seek(first, values.size());
  if (!file_) {
    std::ranges::copy(std::span(memory_).subspan(first, values.size()), values.begin());
  } else if (std::fread(values.data(), sizeof(double), values.size(), file_.get()) !=
             values.size()) {
    fail(std::ferror(file_.get()) != 0 ? errno : EIO);
  }
}

void Scratch::Close::operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }

void Scratch::seek(std::size_t first, std::size_t count) const {
  if (first + count > size_) throw std::out_of_range("values lie outside their scratch array");
  if (file_ && fseeko(file_.get(), static_cast<off_t>(first * sizeof(double)), SEEK_SET) != 0)
    fail(errno);
}

void Scratch::fail(int error) const {
  throw std::system_error(
      error, std::generic_category(),
      fmt::format("cannot keep {:.0f} MB of working values in {} (TMPDIR chooses another folder)",
                  std::ceil(static_cast<double>(size_ * sizeof(double)) / 1e6), folder_));
}

}  // namespace seamark::results
