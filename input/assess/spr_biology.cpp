#include "input/assess/spr_biology.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "input/assess/biology_slips.hpp"
#include "input/assess/spr_seasons.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// One map of the file, which may hold only the keys named.
class SprSection {
 public:
  static constexpr double kEndless = std::numeric_limits<double>::infinity();
  static constexpr om::Bounds kAny{-kEndless, kEndless};
  static constexpr om::Bounds kAboveZero{0.0, kEndless, true};
  static constexpr om::Bounds kFromZero{0.0, kEndless};

  /// A null node is a section whose absence has been reported.
  SprSection(const Node* node, const std::vector<std::string>& keys, Findings& findings)
      : node_(node != nullptr && expect_map(*node, findings) ? node : nullptr),
        findings_(&findings) {
    if (node_ != nullptr) reject_unknown_keys(*node_, keys, findings);
  }

  [[nodiscard]] bool has(const char* key) const {
    return node_ != nullptr && node_->find(key) != nullptr && !node_->find(key)->is_empty();
  }
  [[nodiscard]] const Node* need(const char* key) const {
    if (has(key)) return node_->find(key);
    if (node_ != nullptr) findings_->error(node_->place_of(key), "is required, but is missing");
    return nullptr;
  }
  void fault(const char* key, const std::string& cause) const {
    if (has(key)) findings_->error(node_->find(key)->place, cause);
  }
  [[nodiscard]] SprSection section(const char* key, const std::vector<std::string>& keys) const {
    return {need(key), keys, *findings_};
  }
  /// NaN after an error.
  [[nodiscard]] double number(const char* key, const om::Bounds& bounds = kAboveZero) const {
    const Node* found = need(key);
    return found != nullptr ? read_number(*found, bounds, *findings_).value_or(NAN) : NAN;
  }
  [[nodiscard]] double number_or(const char* key, double fallback, const om::Bounds& bounds) const {
    return has(key) ? number(key, bounds) : fallback;
  }
  [[nodiscard]] int whole(const char* key, double most) const {
    const Node* found = need(key);
    return found != nullptr ? read_whole(*found, {1, most}, *findings_).value_or(1) : 1;
  }
  [[nodiscard]] std::string text(const char* key) const {
    const Node* found = need(key);
    return found != nullptr ? read_text(*found, *findings_).value_or("") : "";
  }
  [[nodiscard]] std::optional<int> season(const char* key) const {
    const Node* found = need(key);
    try {
      if (found != nullptr) return season_start(found->text, found->place);
    } catch (const InputError& error) {
      findings_->add(error);
    }
    return std::nullopt;
  }
  [[nodiscard]] std::array<double, 4> quarters(const char* key) const {
    std::array<double, 4> shares{};
    const Node* found = need(key);
    const auto read = found != nullptr ? read_numbers(*found, {0, 1}, *findings_) : std::nullopt;
    if (!read) return shares;
    if (read->size() == 4 && std::abs(std::accumulate(read->begin(), read->end(), -1.0)) < 1e-6) {
      std::copy(read->begin(), read->end(), shares.begin());
    } else {
      fault(key, "must be four shares, one for each quarter, that add up to 1");
    }
    return shares;
  }
  [[nodiscard]] assess::LogisticInLength logistic(const char* key) const {
    const SprSection curve = section(key, {"intercept", "slope"});
    return {curve.number("intercept", kAny), curve.number("slope")};
  }
  [[nodiscard]] assess::Increment increment(const char* key) const {
    const SprSection curve = section(key, {"base", "height", "centre", "width", "decay"});
    assess::Increment read{.base = curve.number_or("base", 0.0, kFromZero),
                           .height = curve.number("height", kFromZero),
                           .decay = curve.number_or("decay", 0.0, kFromZero)};
    if (curve.has("centre") || curve.has("width")) {
      read.centre = curve.number("centre", kAny);
      read.width = curve.number("width");
    }
    return read;
  }

 private:
  const Node* node_;
  Findings* findings_;
};

assess::SprSex read_spr_sex(const SprSection& file, const char* name, bool spawns) {
  const SprSection sex = file.section(name, {"Linf", "K", "t0", "a", "b", "increment"});
  assess::SprSex read{name,
                      spawns,
                      {sex.number("Linf"), sex.number("K"), sex.number("t0", SprSection::kAny),
                       sex.number("a"), sex.number("b")},
                      {},
                      {}};
  if (file.has("increments")) read.large = sex.increment("increment");
  return read;
}

void read_spr_fishery(const SprSection& file, assess::SprBiology& biology) {
  biology.legal_size = file.number("legal_size", SprSection::kFromZero);
  biology.fishing = file.quarters("fishing");
  biology.ghost_fishing = file.number_or("ghost_fishing", 0.0, {0, 1});
  biology.handling_mortality = file.number_or("handling_mortality", 0.0, {0, 1});
  if (file.has("vulnerability")) biology.vulnerability = file.logistic("vulnerability");
  if (file.has("dome")) {
    const SprSection dome = file.section("dome", {"length", "power"});
    biology.dome_length = dome.number("length");
    biology.dome_power = dome.number("power", SprSection::kFromZero);
  }
  if (!file.has("reserves")) return;
  const SprSection section =
      file.section("reserves", {"movement", "width", "edge", "edge_fishing"});
  const assess::ReserveLayout layout{section.number("movement", {0, 0.5}), section.number("width"),
                                     section.number("edge"),
                                     section.number("edge_fishing", {0, 1})};
  if (2 * layout.edge > layout.width) section.fault("edge", "must be at most half of the width");
  biology.reserves = layout;
}

assess::SprBiology read_spr_biology(const SprSection& file) {
  assess::SprBiology biology;
  if (file.has("male")) biology.sexes.push_back(read_spr_sex(file, "male", false));
  biology.sexes.push_back(read_spr_sex(file, "female", true));
  biology.first_age = file.number("first_age", SprSection::kFromZero);
  biology.first_quarter = file.whole("first_quarter", 4);
  biology.steps = file.whole("steps", 2000);
  biology.m = file.number("M");
  biology.m_weight = file.number_or("M_weight", 0.0, SprSection::kFromZero);
  biology.maturity = file.logistic("maturity");
  const SprSection fecundity = file.section("fecundity", {"a", "b"});
  biology.fecundity_a = fecundity.number("a");
  biology.fecundity_b = fecundity.number("b", SprSection::kFromZero);
  biology.spawning = file.quarters("spawning");
  read_spr_fishery(file, biology);
  return biology;
}

assess::SprBiology with_spr_increments(const SprSection& file, assess::SprBiology biology) {
  const SprSection section = file.section(
      "increments", {"first_age", "first_quarter", "first_length", "switch_length", "small"});
  biology.by_increments = true;
  biology.first_age = section.number("first_age", SprSection::kFromZero);
  biology.first_quarter = section.whole("first_quarter", 4);
  biology.first_length = section.number("first_length");
  biology.increment_switch = section.number("switch_length", SprSection::kFromZero);
  const assess::Increment small = section.increment("small");
  for (assess::SprSex& sex : biology.sexes) sex.small = small;
  return biology;
}

void read_spr_periods(const SprSection& file, SprStock& stock, Findings& findings) {
  if (file.has("mpa") && expect_list(*file.need("mpa"), findings)) {
    for (const Node& node : file.need("mpa")->children) {
      const SprSection entry(&node, {"from", "share"}, findings);
      const std::optional<int> from = entry.season("from");
      const double share = entry.number("share", kReserveShare);
      if (from && !stock.mpa.emplace(*from, share).second) entry.fault("from", "is repeated");
    }
  }
  if (!file.has("reference_period")) return;
  const SprSection period = file.section("reference_period", {"from", "to"});
  const std::optional<int> from = period.season("from");
  const std::optional<int> to = period.season("to");
  if (!from || !to) return;
  if (*to < *from) period.fault("to", "must not be before `from`");
  stock.reference_period = {*from, *to};
}

void check_spr_units(const Node& root, const assess::SprBiology& biology, Findings& findings) {
  const double linf = biology.sexes.back().growth.linf;
  const double l50 = biology.maturity.intercept / biology.maturity.slope;
  check_length_unit(biology.legal_size, linf, root.find("legal_size")->place, findings);
  check_length_unit(l50, linf, root.find("maturity")->place, findings);
  if (l50 >= linf) {
    findings.warn(root.find("maturity")->place,
                  "half the females mature only beyond Linf; are the lengths in the same unit?");
  }
  check_yearly_rate(biology.m, root.find("M")->place, findings);
}

}  // namespace

SprStock read_spr_stock(const Node& root, Findings& findings) {
  const SprSection file(
      &root,
      {"name",          "weight_unit", "female",          "male",          "first_age",
       "first_quarter", "steps",       "moult_quarter",   "increments",    "M",
       "M_weight",      "maturity",    "fecundity",       "spawning",      "legal_size",
       "vulnerability", "dome",        "fishing",         "ghost_fishing", "handling_mortality",
       "reserves",      "mpa",         "reference_period"},
      findings);
  SprStock stock;
  if (file.has("name")) stock.name = file.text("name");
  assess::SprBiology biology = read_spr_biology(file);
  if (findings.errors.empty()) check_spr_units(root, biology, findings);
  if (file.has("weight_unit")) {
    const SprSection unit = file.section("weight_unit", {"name", "size"});
    stock.weight_unit = unit.text("name");
    biology.weight_unit = unit.number("size");
  }
  if (file.has("moult_quarter")) biology.moult_quarter = file.whole("moult_quarter", 4);
  const auto offer = [&](const std::string& name, assess::SprBiology option) {
    stock.growths.emplace_back(name, option);
    option.grows_annually = true;
    if (file.has("moult_quarter")) stock.growths.emplace_back(name + "-annual", option);
  };
  offer("vb", biology);
  if (file.has("increments")) offer("increment", with_spr_increments(file, biology));
  read_spr_periods(file, stock, findings);
  return stock;
}

}  // namespace seamark::input
