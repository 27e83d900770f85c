#include "formats/yaml/scalars.hpp"

#include <cmath>

#include "core/names.hpp"
#include "formats/cell_text.hpp"

namespace seamark {

std::optional<double> parse_number(std::string_view text) {
  const std::optional<double> value = plain_number(without_padding(text));
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<bool> parse_flag(std::string_view text) {
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes") return true;
  if (word == "false" || word == "no") return false;
  return std::nullopt;
}

bool is_text_argument(std::string_view text) {
  return !text.empty() && !parse_flag(text) && !parse_number(text) &&
         text.find_first_of("0123456789+-.[") != 0;
}

}  // namespace seamark
