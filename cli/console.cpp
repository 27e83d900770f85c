#include "cli/console.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

namespace seamark::cli {
namespace {

constexpr std::size_t kLineWidth = 100;

/// What was standard output when the program started.
std::FILE*& printing_stream() {
  static std::FILE* stream = stdout;
  return stream;
}

bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ' || letter == '\x7f';
}

void print_to_stderr(std::string line, std::string_view text) {
  for (const char letter : text) line += is_control(letter) && letter != '\n' ? ' ' : letter;
  std::fflush(printing_stream());
  std::fputs((line + '\n').c_str(), stderr);
}

}  // namespace

void reserve_standard_output() {
  // A closed one would be taken by the next file that is opened. Writing to these still fails.
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(standard, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
  constexpr int kAboveTheShells = 10;  // Users name descriptors up to 9, as in /dev/fd/3.
  std::FILE* own = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, kAboveTheShells), "w");
  if (own == nullptr) return;
  printing_stream() = own;
  dup2(STDERR_FILENO, STDOUT_FILENO);
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);  // So a crash loses no line that was printed.
}

int printing_descriptor() { return fileno(printing_stream()); }

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), printing_stream()); }

void finish_output() {
  if (std::fflush(printing_stream()) != 0 || std::ferror(printing_stream()) != 0) {
    throw std::runtime_error("standard output could not be written");
  }
}

void print_note(std::string_view text) { print_to_stderr("", text); }

void print_warning(std::string_view text) { print_to_stderr("warning: ", text); }

void print_error(std::string_view text) { print_to_stderr("error: ", text); }

void print_warnings(const Problems& warnings) {
  for (const Problem& warning : warnings) print_warning(to_string(warning));
}

std::string printable(std::string_view text) {
  std::string line(text);
  std::replace_if(line.begin(), line.end(), is_control, ' ');
  return line;
}

std::size_t display_width(std::string_view text) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

std::string wrapped(const std::string& lead, std::string_view text) {
  const std::size_t indent = display_width(lead);
  std::string lines = lead;
  std::size_t column = indent;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (column > indent && column + 1 + display_width(word) > kLineWidth) {
      lines += '\n' + std::string(indent, ' ');
      column = indent;
    } else if (column > indent) {
      lines += ' ';
      ++column;
    }
    lines += printable(word);
    column += display_width(word);
  }
  return lines + '\n';
}

}  // namespace seamark::cli
