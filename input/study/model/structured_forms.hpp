// Values with a structure: by sex or area, shares of the areas, a matrix, bins and a catch file.
//
// After an error each parameter is stated but not set.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/study/files.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

/// How far from 1 a sum of shares may be. Within it, they are scaled to add up to 1.
inline constexpr double kShareTolerance = 0.001 + 1e-12;

[[nodiscard]] inline bool is_by_group(const Node& node) {
  return node.find("by_sex") != nullptr || node.find("by_area") != nullptr;
}

/// {by_sex: {female: X, male: X}} and {by_area: [X, ...]}, either within the other.
[[nodiscard]] om::Parameter read_by_group(const Node& map, om::Key key, const om::Model& model,
                                          Findings& findings);

/// One share for each area, scaled to add up to 1. Empty after an error.
[[nodiscard]] std::vector<double> read_shares(const Node& list, const om::Bounds& bounds,
                                              const om::Model& model, Findings& findings);

/// A list of such shares, or for a matrix key a row of them for each area.
[[nodiscard]] om::Parameter read_area_shares(const Node& node, om::Key key, const om::Model& model,
                                             Findings& findings);

/// Edges as a list, or as {from, to, step}.
[[nodiscard]] om::Parameter read_bin_edges(const Node& node, Findings& findings);

/// A file's name, or {file, columns, split}. It gives nyears rows of 1 or `areas` values.
[[nodiscard]] om::Parameter read_catch_history(const Node& node, Files& files,
                                               const om::Model& model,
                                               const std::string& weight_unit, Findings& findings);

}  // namespace seamark::input
