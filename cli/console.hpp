// Standard output for results; standard error for everything else.
#pragma once

#include <string>
#include <string_view>

#include "core/errors.hpp"
#include "jobs/listener.hpp"

namespace seamark::cli {

inline constexpr std::size_t kLineWidth = 100;

/// Keeps standard output for `print`. Whatever else writes there, such as a plugin's printf, then
/// goes to standard error, and cannot spoil a table.
void reserve_standard_output();
/// The descriptor that `print` writes to.
[[nodiscard]] int printing_descriptor();

/// Whether a person is reading it, and not a pipe or a file.
[[nodiscard]] bool is_terminal();

void print(std::string_view text);
/// Throws if anything printed was lost, as on a full disk.
void finish_output();

/// Each writes a line to standard error.
void print_note(std::string_view text);
void print_warning(std::string_view text);
void print_error(std::string_view text);
/// Of many that are alike, these show a few and count the rest.
void print_warnings(const Problems& warnings);
void print_errors(const Problems& errors);

/// The text in lines of at most kLineWidth characters. The first starts with `lead`, and the rest
/// line up with its end, unless it is very long.
[[nodiscard]] std::string wrapped(const std::string& lead, std::string_view text);

/// Shows what a job has to say on standard error.
[[nodiscard]] jobs::Listener& console();

}  // namespace seamark::cli
