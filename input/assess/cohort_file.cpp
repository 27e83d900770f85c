#include "input/assess/cohort_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <limits>

#include "input/assess/biology_slips.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// The entries of one map of the file.
class CohortEntries {
 public:
  static constexpr double kEndless = std::numeric_limits<double>::infinity();
  static constexpr om::Bounds kAboveZero{0, kEndless, true};
  static constexpr om::Bounds kRate{0.001, 20};
  static constexpr om::Bounds kExponent{0, 10, true};

  CohortEntries(const Node& map, const std::vector<std::string>& keys, Findings& findings)
      : map_(map), findings_(findings) {
    if (expect_map(map, findings)) reject_unknown_keys(map, keys, findings);
  }

  [[nodiscard]] bool has(const char* key) const { return map_.find(key) != nullptr; }

  /// 0 if it is absent or faulty, here and in whole().
  [[nodiscard]] double number(const char* key, const om::Bounds& bounds, bool required) const {
    const Node* node = entry(key, required);
    return node != nullptr ? read_number(*node, bounds, findings_).value_or(0.0) : 0.0;
  }
  /// A CV, or the sd of logarithms.
  [[nodiscard]] double spread(const char* key, bool required) const {
    const double value = number(key, {0, kEndless}, required);
    if (value > 1.0) {
      findings_.error(
          map_.find(key)->place,
          fmt::format(
              "must be at most 1, but is {0:g}: if it is a percentage, write {0:g}% as {1:g}",
              value, value / 100));
    }
    return value;
  }
  [[nodiscard]] double rate(const char* key, const om::Bounds& bounds) const {
    const double value = number(key, bounds, true);
    if (has(key)) check_yearly_rate(value, map_.find(key)->place, findings_);
    return value;
  }
  [[nodiscard]] int whole(const char* key, const om::Bounds& bounds, bool required) const {
    const Node* node = entry(key, required);
    return node != nullptr ? read_whole(*node, bounds, findings_).value_or(0) : 0;
  }
  [[nodiscard]] std::string text(const char* key) const {
    return has(key) ? read_text(*map_.find(key), findings_).value_or("") : "";
  }
  [[nodiscard]] std::vector<double> lengths(const char* key) const {
    const Node* node = map_.find(key);
    if (node == nullptr) return {};
    const auto read = read_numbers(*node, kAboveZero, findings_);
    if (!read) return {};
    if (read->size() < 3 ||
        std::adjacent_find(read->begin(), read->end(), std::greater_equal<>()) != read->end()) {
      findings_.error(node->place, "must be 3 or more lengths, in increasing order");
    }
    return *read;
  }
  /// The entries of a map within this one.
  [[nodiscard]] std::vector<Node> within(const char* key, bool required) const {
    const Node* node = entry(key, required);
    if (node == nullptr || !expect_map(*node, findings_)) return {};
    if (required && node->children.empty()) findings_.error(node->place, "is empty");
    return node->children;
  }

 private:
  [[nodiscard]] const Node* entry(const char* key, bool required) const {
    if (required && !has(key)) findings_.error(map_.place_of(key), "is missing");
    return map_.find(key);
  }

  const Node& map_;
  Findings& findings_;
};

CohortSex read_cohort_sex(const Node& node, bool for_yield, Findings& findings) {
  using E = CohortEntries;
  const E keys(node,
               {"Linf", "K", "t0", "a", "b", "M", "current_F", "current_F_cv", "fecundity_a",
                "fecundity_b", "L50", "maturity_slope"},
               findings);
  CohortSex sex{node.name, node.place, {}, {}};
  sex.biology.growth = {keys.number("Linf", E::kAboveZero, true), keys.number("K", E::kRate, true),
                        keys.number("t0", {-50, 1, false, true}, true),
                        keys.number("a", E::kAboveZero, for_yield),
                        keys.number("b", E::kExponent, for_yield)};
  sex.biology.m = keys.rate("M", E::kRate);
  if (keys.has("fecundity_a") || keys.has("fecundity_b") || keys.has("L50") ||
      keys.has("maturity_slope")) {
    sex.biology.spawning = {keys.number("fecundity_a", E::kAboveZero, true),
                            keys.number("fecundity_b", E::kExponent, true),
                            keys.number("L50", E::kAboveZero, true),
                            keys.number("maturity_slope", E::kAboveZero, true)};
    const double linf = sex.biology.growth.linf;
    if (linf > 0.0 && sex.biology.spawning->l50 >= linf) {
      findings.error(node.find("L50")->place, "must be below Linf, and in the same unit");
    }
    if (keys.has("L50"))
      check_length_unit(sex.biology.spawning->l50, linf, node.find("L50")->place, findings);
  }
  if (keys.has("current_F") || keys.has("current_F_cv")) {
    sex.current_f = {keys.rate("current_F", {0, 20}), keys.spread("current_F_cv", true)};
  }
  return sex;
}

CohortScenario read_cohort_scenario(const Node& node, assess::CohortErrors errors,
                                    Findings& findings) {
  using E = CohortEntries;
  const E keys(node, {"M", "M_sd", "length_sd", "weight_sd", "fecundity_sd", "maturity_sample"},
               findings);
  errors.m_sd = keys.spread("M_sd", false);
  errors.length_sd = keys.spread("length_sd", false);
  errors.weight_sd = keys.spread("weight_sd", false);
  errors.fecundity_sd = keys.spread("fecundity_sd", false);
  errors.maturity_sample = keys.whole("maturity_sample", {1, 1e6}, false);
  if (errors.weight_sd + errors.fecundity_sd > 0.0 && errors.size_lengths.empty()) {
    findings.error(node.place, "weight_sd and fecundity_sd need the file's size_lengths");
  }
  if (errors.maturity_sample > 0 && errors.maturity_lengths.empty()) {
    findings.error(node.place, "maturity_sample needs the file's maturity_lengths");
  }
  CohortScenario scenario{node.name, {}, errors};
  if (keys.has("M")) scenario.m = keys.rate("M", E::kRate);
  return scenario;
}

}  // namespace

CohortFile read_cohort_file(const Node& root, CohortUse use, Findings& findings) {
  const bool for_yield = use == CohortUse::per_recruit;
  const CohortEntries keys(
      root,
      {"name", "length_unit", "weight_unit", "maxage", "capture_length", "sexes", "refit_limit",
       "size_lengths", "maturity_lengths", "scenarios"},
      findings);
  CohortFile file{keys.text("name"), keys.text("length_unit"), keys.text("weight_unit"), {}, {}};
  const int max_age = keys.whole("maxage", {3, 300}, for_yield);
  const double capture_length = keys.number("capture_length", CohortEntries::kAboveZero, true);
  if (const Node* sexes = root.find("sexes"); sexes != nullptr && sexes->is_map()) {
    reject_unknown_keys(*sexes, {"male", "female", "combined"}, findings);
  }
  for (const Node& node : keys.within("sexes", true)) {
    CohortSex& sex = file.sexes.emplace_back(read_cohort_sex(node, for_yield, findings));
    sex.biology.max_age = max_age;
    sex.biology.capture_length = capture_length;
    if (for_yield && findings.errors.empty() && !assess::Cohort(sex.biology).is_fished()) {
      findings.error(node.place,
                     "never reaches capture_length by maxage, so it gives no yield; are the "
                     "lengths in one unit?");
    }
  }
  assess::CohortErrors common;
  if (keys.has("refit_limit")) {
    common.refit_limit = keys.number("refit_limit", {0, 1, true, true}, true);
  }
  common.size_lengths = keys.lengths("size_lengths");
  common.maturity_lengths = keys.lengths("maturity_lengths");
  const auto check_unit = [&](const char* key, double length) {
    if (file.sexes.empty() || !keys.has(key)) return;
    check_length_unit(length, file.sexes.front().biology.growth.linf, root.find(key)->place,
                      findings);
  };
  check_unit("capture_length", capture_length);
  if (for_yield && !common.size_lengths.empty())
    check_unit("size_lengths", common.size_lengths.back());
  for (const Node& node : keys.within("scenarios", false)) {
    file.scenarios.push_back(read_cohort_scenario(node, common, findings));
  }
  return file;
}

}  // namespace seamark::input
