// The program: signals, errors and exit codes.
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "core/errors.hpp"
#include "results/store/pending_file.hpp"

namespace {

constexpr int kFailed = 1;
constexpr int kBadInput = 2;

void clean_up_and_die(int signal) {
  seamark::results::PendingFile::remove_all();
  if (signal == SIGINT || signal == SIGTERM) {
    // The first line end leaves the progress bar, or the terminal's "^C".
    const std::string_view message =
        seamark::results::PendingFile::any_kept()
            ? "\nInterrupted. The same command with --resume continues from what was saved.\n"
            : "\nInterrupted. Any unfinished result was discarded.\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Removes unfinished output that cannot be resumed when the program is stopped, or a plugin
/// crashes or exits.
void clean_up_on_any_end() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGABRT, SIGSEGV,
                           SIGBUS, SIGFPE, SIGILL}) {
    // A signal that was ignored, as under nohup, stays ignored.
    if (std::signal(signal, clean_up_and_die) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // Then a limit on file size is a write error with a message.
  std::atexit(seamark::results::PendingFile::remove_all);
}

/// A process inherits these from whatever started it. With SIGCHLD ignored, it could not learn how
/// its children ended.
void reset_inherited_signals() {
  std::signal(SIGCHLD, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
}

}  // namespace

int main(int argc, char** argv) {
  namespace cli = seamark::cli;
  cli::reserve_standard_output();
  reset_inherited_signals();
  clean_up_on_any_end();
  try {
    const int code = cli::dispatch(argc, argv);
    cli::finish_output();
    return code;
  } catch (const seamark::InputError& error) {
    cli::print_errors(error.problems());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    cli::print_error("out of memory");
  } catch (const std::exception& error) {
    cli::print_error(error.what());
  } catch (...) {
    cli::print_error("an unknown failure");
  }
  // HDF5's exit handler can crash on a file that it failed to write.
  std::fflush(nullptr);
  std::_Exit(kFailed);
}
