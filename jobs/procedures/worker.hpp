// The program that answers for script procedures, for the packages that serve their callers'
// functions.
#pragma once

#include <string>

namespace seamark::jobs {

/// `language` is "r" or "python". Throws InputError for any other.
[[nodiscard]] std::string worker_text(const std::string& language);

}  // namespace seamark::jobs
