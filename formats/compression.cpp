#include "formats/compression.hpp"

#include <bzlib.h>
#include <fmt/format.h>
#include <lzma.h>
#include <zlib.h>
#include <algorithm>
#include <cstdint>
#include <new>
#include <utility>
#include "core/errors.hpp"

namespace seamark {

class Inflater::Codec {
 public:
  enum class State { going, ended, damaged };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;
  /// Takes from the front of both.
  virtual State step(std::string_view& in, std::span<char>& out) = 0;
};

namespace {

using CodecState = Inflater::Codec::State;

/// The three libraries' streams have members of the same names.
template <class Stream, class Run>
int run_stream(Stream& stream, std::string_view& in, std::span<char>& out, const Run& run) {
  constexpr std::size_t kMostAtOnce = 1U << 30U;
  const std::size_t given = std::min(in.size(), kMostAtOnce);
  const std::size_t room = std::min(out.size(), kMostAtOnce);
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): the libraries only read it.
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_in = static_cast<unsigned>(given);
  stream.avail_out = static_cast<unsigned>(room);
  const int status = run();
  in.remove_prefix(given - stream.avail_in);
  out = out.subspan(room - stream.avail_out);
  return status;
}

CodecState state_of(int status, int going, int ended) {
  if (status == ended) return CodecState::ended;
  return status == going ? CodecState::going : CodecState::damaged;
}

class Gzip final : public Inflater::Codec {
 public:
  Gzip() {
    constexpr int kWithHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kWithHeader) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }
  State step(std::string_view& in, std::span<char>& out) override {
    return state_of(run_stream(stream_, in, out, [&] { return inflate(&stream_, Z_NO_FLUSH); }),
                    Z_OK, Z_STREAM_END);
  }

 private:
  z_stream stream_{};
};

class Bzip2 final : public Inflater::Codec {
 public:
  Bzip2() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }
  State step(std::string_view& in, std::span<char>& out) override {
    return state_of(run_stream(stream_, in, out, [&] { return BZ2_bzDecompress(&stream_); }), BZ_OK,
                    BZ_STREAM_END);
  }

 private:
  bz_stream stream_{};
};

class Xz final : public Inflater::Codec {
 public:
  Xz() {
    constexpr std::uint64_t kMostMemory = 70U << 20U;  // Enough for xz -9, which R uses.
    if (lzma_stream_decoder(&stream_, kMostMemory, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }
  State step(std::string_view& in, std::span<char>& out) override {
    return state_of(run_stream(stream_, in, out, [&] { return lzma_code(&stream_, LZMA_RUN); }),
                    LZMA_OK, LZMA_STREAM_END);
  }

 private:
  lzma_stream stream_{};
};

std::unique_ptr<Inflater::Codec> codec_for(std::string_view bytes) {
  if (bytes.starts_with("\x1f\x8b")) return std::make_unique<Gzip>();
  if (bytes.starts_with("BZh")) return std::make_unique<Bzip2>();
  if (bytes.starts_with("\xfd"
                        "7zXZ"))
    return std::make_unique<Xz>();
  return nullptr;
}

}  // namespace

bool is_compressed(std::string_view bytes) { return codec_for(bytes) != nullptr; }

Inflater::Inflater(std::string_view bytes, std::string label)
    : rest_(bytes), label_(std::move(label)), codec_(codec_for(bytes)), is_plain_(!codec_) {}

Inflater::~Inflater() = default;

std::size_t Inflater::read(std::span<char> buffer) {
  if (is_plain_) {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }
  std::span<char> room = buffer;
  while (!room.empty() && codec_) {
    const std::pair before{rest_.size(), room.size()};
    const CodecState state = codec_->step(rest_, room);
    if (state == CodecState::ended) {
      codec_ = codec_for(rest_);  // Parallel compressors write one stream after another.
    } else if (state == CodecState::damaged || before == std::pair{rest_.size(), room.size()}) {
      throw InputError({label_}, rest_.empty() ? "is cut short: its compressed data end too soon"
                                               : "is damaged: its compressed data cannot be read");
    }
  }
  return buffer.size() - room.size();
}

std::string inflated(std::string_view bytes, const std::string& label, std::size_t most) {
  constexpr std::size_t kPiece = 1U << 20U;
  Inflater inflater(bytes, label);
  std::string contents;
  contents.reserve(most + kPiece);  // Only the pages that are filled take memory.
  for (std::size_t got = kPiece; got == kPiece;) {
    contents.resize(contents.size() + kPiece);
    got = inflater.read(std::span(contents).last(kPiece));
    contents.resize(contents.size() - kPiece + got);
    if (contents.size() > most)
      throw InputError({label},
                       fmt::format("holds more than {} MB, which is the limit", most / 1000000));
  }
  return contents;
}

std::string inflated_start(std::string_view bytes, const std::string& label, std::size_t count) {
  std::string start(count, '\0');
  start.resize(Inflater(bytes, label).read(start));
  return start;
}

}  // namespace seamark
