#include "input/table_units.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <limits>

#include "core/names.hpp"
#include "input/cell_text.hpp"
#include "input/table_heading.hpp"

namespace seamark::input {
namespace {

struct NamedUnit {
  std::string_view names;  ///< Separated by bars.
  Unit unit;
};

constexpr double kGramsInPound = 453.59237;
constexpr auto kNamedUnits = std::to_array<NamedUnit>({
    {"g|gr|gram|grams|grammes", {Dimension::weight, 1.0}},
    {"kg|kgs|kilo|kilos|kilogram|kilograms|kilogrammes", {Dimension::weight, 1e3}},
    {"t|mt|tonne|tonnes|metric ton|metric tons|metric tonnes", {Dimension::weight, 1e6}},
    {"kt|kilotonnes", {Dimension::weight, 1e9}},
    {"oz|ounces", {Dimension::weight, kGramsInPound / 16}},
    {"lb|lbs|pound|pounds", {Dimension::weight, kGramsInPound}},
    {"short tons", {Dimension::weight, 2000 * kGramsInPound}},
    {"ton|tons", {Dimension::weight, std::numeric_limits<double>::quiet_NaN()}},
    {"mm|millimetres|millimeters", {Dimension::length, 1.0}},
    {"cm|centimetres|centimeters", {Dimension::length, 10.0}},
    {"metres|meters", {Dimension::length, 1e3}},
    {"in|inch|inches", {Dimension::length, 25.4}},
    {"numbers|individuals|animals", {Dimension::count, 1.0}},
});

/// What a word such as "1000" or "million" multiplies a unit by, or 0.
double unit_multiple(std::string_view word) {
  if (is_listed(word, "1000|000|thousand|thousands")) return 1e3;
  return is_listed(word, "1000000|million|millions") ? 1e6 : 0.0;
}

}  // namespace

std::optional<Unit> known_unit(std::string_view text) {
  constexpr std::size_t kLongestUnit = 40;
  if (text.empty() || text.size() > kLongestUnit ||
      text.find_first_of("/%^") != std::string_view::npos)
    return std::nullopt;
  // "Mt" is a metric ton to some and a megatonne to others.
  if (text == "Mt") return known_unit("tons");
  double multiple = 1.0;
  std::string name;
  const std::vector<std::string> words = words_in(lower_case(text));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const bool is_filler = is_listed(word, "x|of|s") || (word == "in" && i + 1 < words.size()) ||
                           (word == "1" && i + 1 < words.size() && words[i + 1] == "000");
    if (const double more = unit_multiple(word); more > 0) {
      multiple *= more;
    } else if (!is_filler) {
      name += (name.empty() ? "" : " ") + word;
    }
  }
  for (const NamedUnit& each : kNamedUnits) {
    if (is_listed(name, each.names)) return Unit{each.unit.dimension, multiple * each.unit.size};
  }
  return std::nullopt;
}

double unit_factor(std::string_view stated, std::string_view wanted, const Place& place,
                   Problems& notices) {
  if (stated.empty() || wanted.empty() || words_in(stated) == words_in(wanted)) return 1.0;
  const std::optional<Unit> from = known_unit(stated);
  const std::optional<Unit> to = known_unit(wanted);
  // A weight said of a length, or the reverse, is a slip in the heading and says nothing of scale.
  if (!from || !to ||
      (from->dimension == Dimension::length) != (to->dimension == Dimension::length)) {
    notices.push_back({place, fmt::format("{} cannot be compared with {}, so the values are taken "
                                          "as they are",
                                          quoted_cell(stated), quoted_cell(wanted))});
    return 1.0;
  }
  const double factor = from->size / to->size;
  if (from->dimension != to->dimension || std::isnan(factor)) {
    throw InputError(place, fmt::format("is in {}, which cannot be converted to {}; give both in "
                                        "one unit, such as t, kg, lb or short tons",
                                        quoted_cell(stated), quoted_cell(wanted)));
  }
  if (factor != 1.0) {
    notices.push_back({place, fmt::format("converted from {} to {}", stated, wanted)});
  }
  return factor;
}

}  // namespace seamark::input
