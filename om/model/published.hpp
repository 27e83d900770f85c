// Results that a model's source printed, to be shown beside those computed. They change no result.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace seamark::om {

struct PublishedValue {
  double value = 0.0;
  bool fitted = false;  ///< The model was made to match it, so agreement proves nothing.
  std::string why;
};

struct Published {
  std::optional<int> year;  ///< The calendar year that RY and ssb_ratio look ahead to.
  std::map<std::string, PublishedValue> values;  ///< By the quantity's name, such as "RY".
};

}  // namespace seamark::om
