// What the `assess` commands say of inputs that are probably not what the user meant.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seamark::jobs {

/// For a command that was given no --biology. `whose` is as in "the spiny lobster's, in tonnes".
[[nodiscard]] std::string built_in_biology_warning(std::string_view whose);

/// To end the refusal of a share, as in ": write 80% as 0.8". Empty unless it is within 1..100.
[[nodiscard]] std::string percentage_hint(double value);

/// Warns if the positive values fall into two groups that are over fifty-fold apart, as they do
/// when some are in kg and the rest in tonnes. One or two tiny values are not such a group.
void warn_of_two_units(std::vector<double> values, std::string_view what,
                       std::vector<std::string>& warnings);

}  // namespace seamark::jobs
