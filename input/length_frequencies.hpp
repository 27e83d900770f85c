// A table of length frequencies, with the columns length, count and perhaps sex.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "assess/catch_curve.hpp"
#include "core/errors.hpp"

namespace seamark::input {

struct LengthSample {
  std::string sex;  ///< "male", "female" or "combined", or empty if there is no such column.
  std::vector<assess::LengthClass> classes;  ///< In rising order, with those left out as empty.
};

/// Classes have one width: the least step between the lengths of a sex. A length is the middle of
/// its class, or else the lower edge. Throws InputError.
[[nodiscard]] std::vector<LengthSample> read_length_frequencies(const std::filesystem::path& path,
                                                                bool lower_edges,
                                                                Problems& notices);

}  // namespace seamark::input
