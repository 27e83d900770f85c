#include "cli/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <span>
#include <system_error>

#include "cli/console.hpp"
#include "core/errors.hpp"
#include "results/store/pending_file.hpp"

namespace seamark::cli {
namespace {

/// Adds to whatever the stream already holds.
void write_to_stream(const std::filesystem::path& output, const results::Destination& stream,
                     const std::function<void(const TextSink&)>& produce) {
  const int descriptor =
      stream.descriptor ? fcntl(*stream.descriptor, F_DUPFD_CLOEXEC, 0)
                        : open(stream.file.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
  const auto close_file = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close_file)> file(
      descriptor < 0 ? nullptr : fdopen(descriptor, "w"));
  if (!file) {
    const int cause = errno == EINVAL ? EBADF : errno;  // It is open only for reading.
    throw InputError({output.string()},
                     "cannot be written: " + std::generic_category().message(cause));
  }
  produce([&](std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
        std::fflush(file.get()) != 0) {
      throw std::system_error(errno, std::generic_category(),
                              output.string() + " could not be written");
    }
  });
}

}  // namespace

void write_text_file(const std::filesystem::path& output, OutputKind kind,
                     const std::vector<std::filesystem::path>& inputs,
                     const std::function<void(const TextSink&)>& produce) {
  results::Destination destination = results::find_destination(output);
  const bool is_printed = destination.descriptor == STDOUT_FILENO;
  if (is_printed) {
    finish_output();
    destination.descriptor = printing_descriptor();
  }
  results::refuse_to_overwrite(
      is_printed ? "/proc/self/fd/" + std::to_string(printing_descriptor()) : output.string(),
      inputs);
  jobs::check_output(output, kind);
  if (destination.is_stream) return write_to_stream(output, destination, produce);

  results::PendingFile pending(output);
  pending.clear();
  std::uint64_t length = 0;
  produce([&](std::string_view text) {
    pending.write_at(length, std::as_bytes(std::span(text)));
    length += text.size();
  });
  pending.commit();
}

void write_page(const std::filesystem::path& output,
                const std::vector<std::filesystem::path>& inputs,
                const std::function<std::string()>& make) {
  write_text_file(output, OutputKind::page, inputs, [&](const TextSink& write) { write(make()); });
  print_note("The report is in " + output.string());
}

}  // namespace seamark::cli
