#include "input/fishery/names.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "input/fishery/data_file.hpp"
#include "input/fishery/survey_rows.hpp"
#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

constexpr auto kItemRows = std::to_array<ItemRow>({
    {SEAMARK_CATCH, RowShape::yearly, "Catch"},
    {SEAMARK_EFFORT, RowShape::yearly, "Relative effort", "", "CV Effort"},
    {SEAMARK_INDEX, RowShape::yearly, "Abundance index"},
    {SEAMARK_SPAWNING_INDEX, RowShape::yearly, "Spawning Abundance index"},
    {SEAMARK_VULNERABLE_INDEX, RowShape::yearly, "Vulnerable Abundance index"},
    {SEAMARK_RECRUITMENT, RowShape::yearly, "Recruitment index", "Recruitment"},
    {SEAMARK_MEAN_LENGTH, RowShape::yearly, "Mean length"},
    {SEAMARK_MODAL_LENGTH, RowShape::yearly, "Modal length (Lc)", "Modal length"},
    {SEAMARK_MEAN_LENGTH_ABOVE_MODE, RowShape::yearly, "Mean length above Lc", "Mean length Lc"},
    {SEAMARK_MEAN_WEIGHT, RowShape::yearly, "Mean weight"},
    {SEAMARK_CPUE, RowShape::by_area, "CPUE", "", "", RowValues::anything},
    {SEAMARK_CATCH_AT_AGE, RowShape::by_year, "CAA"},
    {SEAMARK_CATCH_AT_LENGTH, RowShape::by_year, "CAL"},
    {SEAMARK_LENGTH_BINS, RowShape::bin_edges, "CAL_bins"},
    {SEAMARK_PREVIOUS_TAC, RowShape::single, "Previous TAC", "MPrec"},
    {SEAMARK_PREVIOUS_EFFORT, RowShape::single, "Previous TAE", "MPeff"},
    {SEAMARK_M, RowShape::single, "M", "", "", RowValues::not_negative, 5},
    {SEAMARK_MAX_AGE, RowShape::single, "Maximum age", "", "", RowValues::whole},
    {SEAMARK_STEEPNESS, RowShape::single, "Steepness", "", "", RowValues::not_negative, 1},
    {SEAMARK_SIGMA_R, RowShape::single, "sigmaR"},
    {SEAMARK_LINF, RowShape::single, "Von Bertalanffy Linf parameter", "",
     "CV von B. Linf parameter"},
    {SEAMARK_K, RowShape::single, "Von Bertalanffy K parameter", "", "CV von B. K parameter"},
    {SEAMARK_T0, RowShape::single, "Von Bertalanffy t0 parameter", "", "CV von B. t0 parameter",
     RowValues::finite},
    {SEAMARK_LENGTH_CV, RowShape::single, "CV of length-at-age", "LenCV", "",
     RowValues::not_negative, 1},
    {SEAMARK_WEIGHT_A, RowShape::single, "Length-weight parameter a"},
    {SEAMARK_WEIGHT_B, RowShape::single, "Length-weight parameter b"},
    {SEAMARK_L50, RowShape::single, "Length at 50% maturity"},
    {SEAMARK_L95, RowShape::single, "Length at 95% maturity"},
    {SEAMARK_LFC, RowShape::single, "Length at first capture"},
    {SEAMARK_LFS, RowShape::single, "Length at full selection"},
    {SEAMARK_DEPLETION, RowShape::single, "Current stock depletion", "", "",
     RowValues::not_negative, 2},
    {SEAMARK_ABUNDANCE, RowShape::single, "Current stock abundance"},
    {SEAMARK_FMSY_M, RowShape::single, "FMSY/M"},
    {SEAMARK_BMSY_B0, RowShape::single, "BMSY/B0", "", "", RowValues::not_negative, 1},
    {SEAMARK_CREF, RowShape::single, "Catch Reference", "Cref"},
    {SEAMARK_BREF, RowShape::single, "Biomass Reference", "Bref"},
    {SEAMARK_IREF, RowShape::single, "Index Reference", "Iref"},
    {SEAMARK_DURATION, RowShape::single, "Duration t"},
    {SEAMARK_AVERAGE_CATCH, RowShape::single, "Average catch over time t"},
    {SEAMARK_DEPLETION_OVER_DURATION, RowShape::single, "Depletion over time t"},
});

constexpr bool item_rows_are_in_order() {
  for (std::size_t i = 0; i < kItemRows.size(); ++i) {
    if (static_cast<std::size_t>(kItemRows[i].item) != i) return false;
  }
  return kItemRows.size() == SEAMARK_TRUE_SSB;
}
static_assert(item_rows_are_in_order(), "each item but the truth needs its row, in order");

constexpr auto kLabelRows = std::to_array<std::string_view>(
    {"name", "common name", "species", "region", "units", "biology", "selectivity", "time-series",
     "catch-at-age", "catch-at-length", "reference", "reference ofl", "reference ofl type"});

/// How the names start, after any "CV ".
constexpr auto kUnusedRows = std::to_array<std::string_view>(
    {"vuln ", "addiunits", "addindtype", "vulnerability at asymptotic length",
     "current spawning abundance", "current spawning stock abundance", "sigma length composition"});

}  // namespace

std::vector<std::string> ItemRow::spellings() const {
  std::vector<std::string> names{std::string(name)};
  if (!older_name.empty()) names.emplace_back(older_name);
  return names;
}

std::vector<std::string> ItemRow::cv_spellings() const {
  std::vector<std::string> names;
  for (const std::string& spelling : spellings()) names.push_back("CV " + spelling);
  if (!cv_name.empty()) names.emplace(names.begin(), cv_name);
  if (item == SEAMARK_RECRUITMENT) names.emplace_back("CV Rec");
  return names;
}

std::span<const ItemRow> item_rows() { return kItemRows; }

std::string row_key(std::string_view name) {
  // A percentage is not the quantity of the same name.
  std::string key = name.ends_with("%") || name.ends_with("%)") ? "%" : "";
  for (const std::string& word : words_in(name)) key += word;
  return key;
}

const ItemRow* item_named(std::string_view name) {
  static const std::map<std::string, const ItemRow*> kByKey = [] {
    std::map<std::string, const ItemRow*> by_key{
        {row_key(kRawEffortRow), &kItemRows[SEAMARK_EFFORT]},
        {row_key(kMidpointsRow), &kItemRows[SEAMARK_LENGTH_BINS]}};
    for (const ItemRow& row : kItemRows) {
      for (const std::string& each : row.spellings()) by_key[row_key(each)] = &row;
      for (const std::string& each : row.cv_spellings()) by_key[row_key(each)] = &row;
    }
    return by_key;
  }();
  const std::string key = row_key(name);
  if (const auto found = kByKey.find(key); found != kByKey.end()) return found->second;
  const auto numbered = kByKey.find(key.substr(0, key.find_last_not_of("0123456789") + 1));
  const bool takes_number =
      numbered != kByKey.end() && (numbered->second->shape == RowShape::by_area ||
                                   numbered->second->shape == RowShape::by_year);
  return takes_number ? numbered->second : nullptr;
}

bool is_cv_row(std::string_view name) { return row_key(name).starts_with("cv"); }

bool is_known_row(std::string_view name) {
  return item_named(name) != nullptr || is_label_row(name) || is_unused_row(name) ||
         survey_row(name).has_value() || is_row_of_all_surveys(name) ||
         is_listed(row_key(name), "year|lasthistoricalyear|lhyear|nareas|age");
}

bool is_label_row(std::string_view name) {
  return std::find(kLabelRows.begin(), kLabelRows.end(), folded_name(name)) != kLabelRows.end();
}

bool is_unused_row(std::string_view name) {
  std::string folded = folded_name(name);
  if (folded.starts_with("cv ")) folded.erase(0, 3);
  if (folded.starts_with("index ") && plain_number(folded.substr(6))) return true;
  return std::any_of(kUnusedRows.begin(), kUnusedRows.end(),
                     [&](std::string_view start) { return folded.starts_with(start); });
}

std::vector<std::string> lacking_rows(std::uint64_t items, const mse::FisheryData& data) {
  const std::uint64_t lacking = items & ~data.held();
  std::vector<std::string> names;
  for (const ItemRow& row : kItemRows) {
    if ((lacking & SEAMARK_BIT(row.item)) == 0) continue;
    std::string& name = names.emplace_back(row.item == SEAMARK_EFFORT ? kRawEffortRow : row.name);
    if (row.shape == RowShape::by_area) name += " 1";
    if (row.shape == RowShape::by_year) name += " <year>";
  }
  if ((lacking & SEAMARK_SURVEYS) != 0) names.emplace_back("Index 1");
  return names;
}

}  // namespace seamark::input
