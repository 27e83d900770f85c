// Reads the command line.
#pragma once

namespace seamark::cli {

/// Runs the command that the arguments name, or prints help, and gives the exit code. Throws
/// InputError if the arguments are wrong.
[[nodiscard]] int dispatch(int argc, const char* const* argv);

}  // namespace seamark::cli
