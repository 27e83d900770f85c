// Whether two sets of simulations are parts of one run, and so may be joined.
#pragma once

#include <string>
#include <vector>

#include "results/store/layout.hpp"

namespace seamark::jobs {

/// A phrase for how the vector width or the maths library's rounding differs, or "".
[[nodiscard]] std::string other_arithmetic(const results::Provenance& then,
                                           const results::Provenance& now);

/// A phrase for each way in which the program, or the arithmetic under it, differs.
[[nodiscard]] std::vector<std::string> changes_of_build(const results::Provenance& then,
                                                        const results::Provenance& now);

/// Such as "another study: stock.M differs" or "another build: ...", for what made `then` and not
/// `now`. It is "" if both give the same bits.
[[nodiscard]] std::string other_origin(const results::Provenance& then,
                                       const results::Provenance& now);

}  // namespace seamark::jobs
