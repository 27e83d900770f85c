#include "mse/host/items.hpp"

#include <array>

namespace seamark::mse {
namespace {

constexpr std::array<Item, SEAMARK_ITEM_COUNT> kItemTable{{
    {SEAMARK_CATCH, "catch", "landings by year"},
    {SEAMARK_EFFORT, "effort", "effort by year, relative to the last historical year"},
    {SEAMARK_INDEX, "index", "an index of total biomass by year"},
    {SEAMARK_SPAWNING_INDEX, "spawning_index", "an index of spawning biomass by year"},
    {SEAMARK_VULNERABLE_INDEX, "vulnerable_index", "an index of vulnerable biomass by year"},
    {SEAMARK_RECRUITMENT, "recruitment", "an index of recruits by year"},
    {SEAMARK_MEAN_LENGTH, "mean_length", "the landings' mean length by year"},
    {SEAMARK_MODAL_LENGTH, "modal_length", "the landings' modal length by year"},
    {SEAMARK_MEAN_LENGTH_ABOVE_MODE, "mean_length_above_mode",
     "mean length above the mode, by year"},
    {SEAMARK_MEAN_WEIGHT, "mean_weight", "the landings' mean weight by year"},
    {SEAMARK_CPUE, "cpue", "catch per unit of effort by year and area"},
    {SEAMARK_CATCH_AT_AGE, "catch_at_age", "sampled counts by year and age"},
    {SEAMARK_CATCH_AT_LENGTH, "catch_at_length", "sampled counts by year and length bin"},
    {SEAMARK_LENGTH_BINS, "length_bins", "the edges of the length bins"},
    {SEAMARK_PREVIOUS_TAC, "previous_tac", "the last TAC set, or the last historical landings"},
    {SEAMARK_PREVIOUS_EFFORT, "previous_effort", "last year's relative effort"},
    {SEAMARK_M, "m", "natural mortality, per year"},
    {SEAMARK_MAX_AGE, "max_age", "the oldest age"},
    {SEAMARK_STEEPNESS, "steepness", "the steepness of the stock-recruit curve"},
    {SEAMARK_SIGMA_R, "sigma_r", "the log-scale standard deviation of recruitment"},
    {SEAMARK_LINF, "linf", "the von Bertalanffy asymptotic length"},
    {SEAMARK_K, "k", "the von Bertalanffy growth rate, per year"},
    {SEAMARK_T0, "t0", "the von Bertalanffy age at zero length"},
    {SEAMARK_LENGTH_CV, "length_cv", "the CV of length at age"},
    {SEAMARK_WEIGHT_A, "weight_a", "the factor of the length-weight curve"},
    {SEAMARK_WEIGHT_B, "weight_b", "the exponent of the length-weight curve"},
    {SEAMARK_L50, "l50", "the length at 50% maturity"},
    {SEAMARK_L95, "l95", "the length at 95% maturity"},
    {SEAMARK_LFC, "lfc", "the length at first capture"},
    {SEAMARK_LFS, "lfs", "the length at full selection"},
    {SEAMARK_DEPLETION, "depletion", "spawning biomass as a share of the unfished level"},
    {SEAMARK_ABUNDANCE, "abundance", "vulnerable biomass at mid-year, before fishing"},
    {SEAMARK_FMSY_M, "fmsy_m", "FMSY as a multiple of M"},
    {SEAMARK_BMSY_B0, "bmsy_b0", "biomass at MSY as a share of the unfished level"},
    {SEAMARK_CREF, "cref", "a target catch, MSY"},
    {SEAMARK_BREF, "bref", "a target abundance, that at MSY"},
    {SEAMARK_IREF, "iref", "a target index, that at MSY"},
    {SEAMARK_DURATION, "duration", "the years covered by the next two items"},
    {SEAMARK_AVERAGE_CATCH, "average_catch", "the mean catch over the duration"},
    {SEAMARK_DEPLETION_OVER_DURATION, "depletion_over_duration", "depletion over the duration"},
    {SEAMARK_TRUE_SSB, "true_ssb", "true spawning biomass"},
    {SEAMARK_TRUE_SSB0, "true_ssb0", "true unfished spawning biomass"},
    {SEAMARK_TRUE_SSBMSY, "true_ssbmsy", "true spawning biomass at MSY"},
    {SEAMARK_TRUE_FMSY, "true_fmsy", "true F at MSY, per year"},
}};

constexpr bool item_table_is_in_order() {
  for (std::size_t i = 0; i < kItemTable.size(); ++i) {
    if (static_cast<std::size_t>(kItemTable[i].id) != i) return false;
  }
  return true;
}
static_assert(item_table_is_in_order(), "each seamark_item needs its row, in order");

}  // namespace

std::span<const Item> items() { return kItemTable; }

std::string item_names(std::uint64_t bits) {
  std::string names;
  for (const Item& item : kItemTable) {
    if ((bits & SEAMARK_BIT(item.id)) == 0) continue;
    if (!names.empty()) names += ", ";
    names += item.name;
  }
  if ((bits & SEAMARK_SURVEYS) != 0) names += names.empty() ? "surveys" : ", surveys";
  return names;
}

}  // namespace seamark::mse
