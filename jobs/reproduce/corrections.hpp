// The corrections that change stored numbers, so that a rerun of an older results file can say why
// it differs. docs/reproducing.md lists them too.
#pragma once

#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/store/comparison.hpp"

namespace seamark::jobs {

/// The names of all that this program has made. A results file records them.
[[nodiscard]] std::vector<std::string> correction_names();

/// "name: what was wrong" for each correction that the file was made without, and that bears on its
/// operating models or on these of its procedures. Some are told only by what a rerun found to
/// differ.
[[nodiscard]] std::vector<std::string> corrections_since(
    const results::Provenance& then, const mse::Study& study,
    const std::vector<mse::Procedure>& procedures, const results::Differences& differences = {});

/// A warning for each of those that bears on the operating models, which takes no plugin to tell;
/// and one more if other corrections might bear on the procedures.
[[nodiscard]] std::vector<std::string> warnings_of_corrections(const results::Provenance& then,
                                                               const mse::Study& study);

/// Gives a study the length bins that its results file was made with, if those were the defaults
/// before the correction `length_bins`. A rerun then recovers what its procedures saw.
void restore_length_bins(const results::Provenance& then, mse::Study& study);

}  // namespace seamark::jobs
