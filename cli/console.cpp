#include "cli/console.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>

#include "cli/progress.hpp"
#include "core/text.hpp"
#include "input/notes.hpp"

namespace seamark::cli {
namespace {

/// What was standard output when the program started.
std::FILE*& printing_stream() {
  static std::FILE* stream = stdout;
  return stream;
}

/// What problems share if they differ only in their numbers, or in the models that they concern.
std::string pattern_of(const Problem& problem) {
  std::string words =
      problem.place.key + ": " + problem.cause.substr(0, problem.cause.find(" (in "));
  std::erase_if(words, [](char c) { return (c >= '0' && c <= '9') || c == '.' || c == '-'; });
  return problem.place.file + ": " + words;
}

/// Of many problems of one pattern, as a grid can give, the first few and a count of the rest.
Problems condensed(Problems problems) {
  constexpr std::size_t kMostInFull = 10;
  constexpr std::size_t kShown = 3;
  std::set<std::string> said;
  std::erase_if(problems,
                [&](const Problem& each) { return !said.insert(to_string(each)).second; });
  std::map<std::string, std::size_t> counts;
  for (const Problem& problem : problems) ++counts[pattern_of(problem)];
  std::map<std::string, std::size_t> seen;
  Problems shown;
  for (const Problem& problem : problems) {
    const std::string pattern = pattern_of(problem);
    const std::size_t count = counts[pattern];
    const std::size_t position = ++seen[pattern];
    if (count <= kMostInFull || position <= kShown) shown.push_back(problem);
    if (count > kMostInFull && position == kShown) {
      shown.back().cause += " (and " + std::to_string(count - kShown) + " more like this)";
    }
  }
  return shown;
}

void print_to_stderr(std::string line, std::string_view text) {
  for (const char letter : text) line += is_control(letter) && letter != '\n' ? ' ' : letter;
  std::fflush(printing_stream());
  std::fputs((line + '\n').c_str(), stderr);
}

class ConsoleListener : public jobs::Listener {
 public:
  void note(std::string_view text) override { print_note(text); }
  void warn(std::string_view text) override { print_warning(text); }
  void warn_of(const Problems& warnings) override { print_warnings(warnings); }
  std::unique_ptr<jobs::Progress> start(std::int64_t simulations) override {
    return std::make_unique<ProgressBar>(simulations, "simulations");
  }
};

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

bool is_terminal() { return isatty(printing_descriptor()) != 0; }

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
  for (const Problem& warning : condensed(warnings)) {
    print_to_stderr(input::is_note(warning) ? "" : "warning: ", to_string(warning));
  }
}

void print_errors(const Problems& errors) {
  for (const Problem& error : condensed(errors)) print_error(to_string(error));
}

std::string wrapped(const std::string& lead, std::string_view text) {
  constexpr std::size_t kDeepestIndent = 40;
  std::size_t column = display_width(lead);
  if (column > kLineWidth) return wrapped("", lead) + wrapped("    ", text);
  const std::size_t indent = column > kDeepestIndent ? 4 : column;
  std::string lines = lead;
  for (std::string_view gap; !text.empty(); gap = " ") {
    std::string_view word = text.substr(0, text.find(' '));
    const bool is_cut = display_width(word) > kLineWidth;
    while (display_width(word) > kLineWidth) word.remove_suffix(1);
    text.remove_prefix(std::min(text.size(), word.size() + (is_cut ? 0 : 1)));
    if (column + gap.size() + display_width(word) > kLineWidth) {
      column = std::min(indent, kLineWidth - display_width(word));
      lines += '\n' + std::string(column, ' ');
      gap = "";
    }
    lines.append(gap).append(printable(word));
    column += gap.size() + display_width(word);
  }
  return lines + '\n';
}

jobs::Listener& console() {
  static ConsoleListener listener;
  return listener;
}

}  // namespace seamark::cli
