#include "input/tables/units.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "core/names.hpp"
#include "formats/cell_text.hpp"
#include "input/tables/heading.hpp"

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
    {"kt|kilotonne|kilotonnes|ktonnes", {Dimension::weight, 1e9}},
    {"oz|ounces", {Dimension::weight, kGramsInPound / 16}},
    {"lb|lbs|pound|pounds", {Dimension::weight, kGramsInPound}},
    {"short tons", {Dimension::weight, 2000 * kGramsInPound}},
    {"long tons", {Dimension::weight, 2240 * kGramsInPound}},
    {"klb|klbs", {Dimension::weight, 1e3 * kGramsInPound}},
    {"mlb|mlbs", {Dimension::weight, 1e6 * kGramsInPound}},
    {"ton|tons|cwt|quintals|bushels|boxes|crates|sacks|barrels",
     {Dimension::weight, std::numeric_limits<double>::quiet_NaN()}},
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

/// Parts "1000s of lb" into 1000 and "lb".
std::pair<double, std::string> multiple_and_name(std::string_view text) {
  double multiple = 1.0;
  std::string name;
  const std::vector<std::string> words = words_in(lower_case(with_powers_in_words(text)));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const bool is_filler = is_listed(word, "x|of|s") || (word == "in" && i + 1 < words.size()) ||
                           (word == "1" && i + 1 < words.size() && words[i + 1] == "000") ||
                           (!name.empty() && is_listed(word, "live|whole|round|wet|weight"));
    if (const double more = unit_multiple(word); more > 0) {
      multiple *= more;
    } else if (!is_filler) {
      name += (name.empty() ? "" : " ") + word;
    }
  }
  return {multiple, name};
}

}  // namespace

std::string with_powers_in_words(std::string_view text) {
  std::string plain(text);
  for (const auto& [word, powers] :
       {std::pair{" thousand ", std::array{"10^3", "10**3", "10\u00b3", "1e3", "1E3"}},
        std::pair{" million ", std::array{"10^6", "10**6", "10\u2076", "1e6", "1E6"}}}) {
    for (const std::string_view power : powers) {
      const std::size_t at = plain.find(power);
      if (at != std::string::npos) plain.replace(at, power.size(), word);
    }
  }
  constexpr std::string_view kTimes = "\u00d7";
  if (const std::size_t at = plain.find(kTimes); at != std::string::npos)
    plain.replace(at, kTimes.size(), " x ");
  return plain;
}

bool is_bare_multiple(std::string_view text) {
  const auto [multiple, name] = multiple_and_name(text);
  return multiple > 1 && name.empty();
}

std::optional<Unit> known_unit(std::string_view text) {
  constexpr std::size_t kLongestUnit = 40;
  for (const std::string_view yearly : {"/y", "/yr", "/year", " per year"}) {
    if (text.ends_with(yearly)) text.remove_suffix(yearly.size());
  }
  if (text.empty() || text.size() > kLongestUnit ||
      text.find_first_of("/%") != std::string_view::npos)
    return std::nullopt;
  // "Mt" is a metric ton to some and a megatonne to others.
  if (text == "Mt") return known_unit("tons");
  const auto [multiple, name] = multiple_and_name(text);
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
  if (is_bare_multiple(stated)) {
    throw InputError(
        place,
        fmt::format("is in {}, but does not say of what; give the whole unit, as in '1000 {}'",
                    quoted_cell(stated), wanted));
  }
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
