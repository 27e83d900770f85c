// Typed values from nodes. Each reader returns the value, or notes an error and returns nothing.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "formats/yaml/scalars.hpp"
#include "om/model/parameters.hpp"

namespace seamark::input {

/// Such as "above 0.2 and at most 1".
[[nodiscard]] std::string describe(const om::Bounds& bounds);

std::optional<double> read_number(const Node& node, Findings& findings);
std::optional<double> read_number(const Node& node, const om::Bounds& bounds, Findings& findings);
std::optional<int> read_whole(const Node& node, const om::Bounds& bounds, Findings& findings);
std::optional<bool> read_flag(const Node& node, Findings& findings);
std::optional<std::string> read_text(const Node& node, Findings& findings);
/// A lone number is a list of one. Of a long list's faults, the first few are shown and the rest
/// counted.
std::optional<std::vector<double>> read_numbers(const Node& node, const om::Bounds& bounds,
                                                Findings& findings);

/// Whether the node is a map (or a list). An empty node passes, as one without entries.
bool expect_map(const Node& node, Findings& findings);
bool expect_list(const Node& node, Findings& findings);

/// Notes each key of the map that is not in `known`, with the nearest that is.
void reject_unknown_keys(const Node& map, const std::vector<std::string>& known,
                         Findings& findings);

/// Reads a map's optional `why` and `stand_in`.
void read_annotations(const Node& map, std::string& why, bool& stand_in, Findings& findings);

}  // namespace seamark::input
