// What a metric measures: a projected series, and what it is divided by.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "core/names.hpp"
#include "input/study/metrics/parts.hpp"
#include "results/store/estimates.hpp"

namespace seamark::input {
namespace {

struct NamedRatio {
  const char* name;
  const char* series;
  const char* reference;
};

constexpr auto kNamedRatios = std::to_array<NamedRatio>({{"ssb_ssb0", "ssb", "SSB0"},
                                                         {"biomass_b0", "biomass", "B0"},
                                                         {"biomass_bmsy", "biomass", "BMSY"},
                                                         {"landings_refy", "landings", "RefY"},
                                                         {"removals_msy", "removals", "MSY"}});

/// The datasets of a group, such as "/reference/", without the group.
std::vector<std::string> names_in_group(const results::Layout& layout, const std::string& group) {
  std::vector<std::string> names;
  for (const results::Field& field : layout.fields) {
    if (field.path.starts_with(group + "surveys/")) continue;  // Observed, and with gaps.
    if (results::is_estimate(field)) continue;                 // Likewise.
    if (field.path.starts_with(group) && field.storage != results::Storage::flags) {
      names.push_back(field.path.substr(group.size()));
    }
  }
  return names;
}

std::string series_in_words(const std::string& series) {
  static const std::map<std::string, std::string> words{{"ssb", "SSB"},
                                                        {"ssb_ssbmsy", "SSB/SSBMSY"},
                                                        {"f_fmsy", "F/FMSY"},
                                                        {"spr", "SPR"},
                                                        {"tac", "TAC"},
                                                        {"vulnerable", "vulnerable biomass"},
                                                        {"ssb_unfished", "unfished SSB"}};
  const std::string whole = series.substr(0, series.find("_by_"));
  return words.contains(whole) ? words.at(whole) : whole;
}

void read_series_part(const Node& entry, const results::Layout& layout, const results::Field& field,
                      QuantityReading& reading, Findings& findings) {
  std::vector<std::string> areas;
  for (int area = 1; area <= layout.areas; ++area) areas.push_back(std::to_string(area));
  const auto read = [&](const std::string& key, results::Axis axis, const auto& labels) {
    const Node* node = entry.find(key);
    if (field.axes.back() != axis) {
      if (node != nullptr) findings.error(node->place, "needs a quantity named ..._by_" + key);
    } else if (node == nullptr) {
      findings.error(entry.place_of(key), "is required, because this quantity is by " + key);
    } else if (const auto part = read_one_of(*node, labels, findings)) {
      reading.quantity.part = *part;
      reading.words += fmt::format(" ({} {})", key, node->text);
    }
  };
  read("area", results::Axis::area, areas);
  read("sex", results::Axis::sex, layout.sexes);
  read("fleet", results::Axis::fleet, layout.fleets);
}

void read_divisor(const Node& node, const std::string& series, const results::Layout& layout,
                  QuantityReading& reading, Findings& findings) {
  std::vector<std::string> choices = names_in_group(layout, "/reference/");
  choices.insert(choices.begin(), {"unfished", "last_historical_year"});
  if (!read_one_of(node, choices, findings)) return;
  std::string& path = reading.quantity.relative_to;
  if (node.text == "unfished") {
    if (series != "ssb") findings.error(node.place, "`unfished` is only for the quantity ssb");
    path = "/projection/ssb_unfished";
    reading.words += " relative to that year's unfished SSB";
  } else if (node.text == "last_historical_year") {
    path = "/history/" + series;
    if (layout.find(path) < 0) findings.error(node.place, series + " has no historical values");
    reading.words += " relative to the last historical year";
  } else {
    path = "/reference/" + node.text;
    // "SSB/SSBMSY" and "F/FMSY" are the stored ratios, whose divisors change from year to year.
    const bool is_plain = reading.words.find('/') == std::string::npos && node.text != "SSBMSY" &&
                          node.text != "FMSY";
    reading.words += (is_plain ? "/" : " relative to the fixed ") + node.text;
  }
}

double highest_threshold(const std::string& series, const Node* divisor) {
  constexpr double kOfUnfished = 2.0;
  constexpr double kOfTarget = 9.0;
  if (divisor != nullptr) {
    const std::string& name = divisor->text;
    return name == "SSB0" || name == "B0" || name == "unfished" ? kOfUnfished : kOfTarget;
  }
  if (series == "spr") return 1.0;
  const bool relative = series == "ssb_ssbmsy" || series == "f_fmsy" || series == "effort";
  return relative || series == "F" ? kOfTarget : HUGE_VAL;
}

}  // namespace

std::optional<std::size_t> read_one_of(const Node& node, const std::vector<std::string>& choices,
                                       Findings& findings) {
  const auto found = std::find(choices.begin(), choices.end(), node.text);
  if (found != choices.end()) return found - choices.begin();
  findings.error(node.place, fmt::format("expected one of {}, but found {}{}",
                                         fmt::join(choices, ", "), node.describe(),
                                         node.is_scalar() ? did_you_mean(node.text, choices) : ""));
  return std::nullopt;
}

std::optional<QuantityReading> read_quantity(const Node& entry, const results::Layout& layout,
                                             Findings& findings) {
  const Node* node = entry.find("quantity");
  if (node == nullptr) {
    findings.error(entry.place_of("quantity"), "is required, as in `quantity: ssb_ssb0`");
    return std::nullopt;
  }
  std::vector<std::string> choices = names_in_group(layout, "/projection/");
  const std::size_t stored = choices.size();
  for (const NamedRatio& ratio : kNamedRatios) choices.emplace_back(ratio.name);
  const std::optional<std::size_t> choice = read_one_of(*node, choices, findings);
  if (!choice) return std::nullopt;

  std::string series = node->text;
  const Node* divisor = entry.find("relative_to");
  Node implied{.type = Node::Type::scalar, .place = node->place};
  if (*choice >= stored) {
    if (divisor != nullptr) findings.error(divisor->place, series + " is already a ratio");
    series = kNamedRatios.at(*choice - stored).series;
    implied.text = kNamedRatios.at(*choice - stored).reference;
    divisor = &implied;
  }
  const int field = layout.find("/projection/" + series);
  if (field < 0) {
    findings.error(node->place, "needs " + series + ", which the results do not hold");
    return std::nullopt;
  }
  QuantityReading reading{{layout.fields[field].path},
                          series_in_words(series),
                          divisor == nullptr ? layout.fields[field].unit : "",
                          series != "F" && series != "f_fmsy" && series != "effort",
                          highest_threshold(series, divisor)};
  read_series_part(entry, layout, layout.fields[field], reading, findings);
  if (divisor != nullptr) read_divisor(*divisor, series, layout, reading, findings);
  return reading;
}

}  // namespace seamark::input
