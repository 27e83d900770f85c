// The biology file of `assess spr`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "assess/spr/model.hpp"
#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

struct SprStock {
  std::string name;
  std::string weight_unit;  ///< May be empty.
  /// The biology under each growth option that the file allows, by the option's name.
  std::vector<std::pair<std::string, assess::SprBiology>> growths;
  std::map<int, double> mpa;  ///< The share protected, from each season's first year on.
  std::optional<std::pair<int, int>> reference_period;  ///< Its seasons' first years.
};

/// The result may be used only if no error was noted.
[[nodiscard]] SprStock read_spr_stock(const Node& root, Findings& findings);

}  // namespace seamark::input
