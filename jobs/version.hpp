// Which program this is.
#pragma once

#include <string>

namespace seamark::jobs {

[[nodiscard]] std::string program_version();

/// The linker's build id in hexadecimal, as `readelf -n` prints it. Empty if there is none.
[[nodiscard]] std::string program_hash();

}  // namespace seamark::jobs
