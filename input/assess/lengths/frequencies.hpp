// Length frequencies, from a table of counts or of single animals. See docs/input-files.md.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "assess/catch_curve/catch_curve.hpp"
#include "core/errors.hpp"
#include "input/tables/choices.hpp"

namespace seamark::input {

/// The longest classes of one of several samples that were pooled, up to its last with animals.
struct PooledTail {
  std::string name;  ///< As in "year '2018'".
  std::vector<assess::LengthClass> classes;
};

struct LengthSample {
  std::string sex;  ///< "male", "female" or "combined", or empty if there is no such column.
  std::vector<assess::LengthClass> classes;  ///< In rising order, with those left out as empty.
  bool last_is_open = false;  ///< Whether the last class is labelled as a plus group, as "60+" is.
  std::vector<PooledTail> tails;  ///< Empty unless samples were pooled.
};

struct LengthClassChoices {
  bool lower_edges = false;
  std::optional<double> width;  ///< Of the classes into which single animals are counted.
  std::string unit;             ///< Into which lengths are converted, if the table states another.
};

/// Classes have one width: the least step between the lengths of a sex. A length is the middle of
/// its class, or else the lower edge. Throws InputError.
[[nodiscard]] std::vector<LengthSample> read_length_frequencies(const std::filesystem::path& path,
                                                                const TableChoices& choices,
                                                                const LengthClassChoices& classes,
                                                                Problems& notices);

}  // namespace seamark::input
