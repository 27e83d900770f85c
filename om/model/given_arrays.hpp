// Schedules by age and year that the user gave in place of curves.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "core/errors.hpp"
#include "om/model/parameters.hpp"

namespace seamark::om {

/// The names are MSEtool's, where it has one.
// clang-format off
enum class AgeArray {
  M_ageArray, Len_age, Wt_age, Mat_age, Fec_age, N_age, recruit_share_y, mov,
  V, retA, Fdisc_array1, Wt_age_C, Wt_age_L, V_survey, Wt_age_survey
};
// clang-format on

/// Each fleet or survey may have an array of its own.
enum class Owner { stock, fleet, survey };

enum class ArrayShape {
  age_by_year,
  age_by_past_year,  ///< From the first year, for as many historical years as are known.
  area_by_year,
  movement  ///< Age x area left x area reached.
};

struct ArrayDeclaration {
  AgeArray array;
  std::string_view name;
  std::string_view meaning;
  Bounds bounds;
  Owner owner = Owner::stock;
  ArrayShape shape = ArrayShape::age_by_year;
};

// clang-format off
inline constexpr auto kAgeArrays = std::to_array<ArrayDeclaration>({
    {AgeArray::M_ageArray, "M_ageArray", "Natural mortality, per year.", {0, 50, true}},
    {AgeArray::Len_age, "Len_age", "Mean length at the start of the year.", {0, 1e12}},
    {AgeArray::Wt_age, "Wt_age", "Weight in the stock, at the start of the year.", {0, 1e12}},
    {AgeArray::Mat_age, "Mat_age", "The share that is mature.", {0, 1}},
    {AgeArray::Fec_age, "Fec_age", "Spawning output per fish, maturity included.", {0, 1e15}},
    {AgeArray::N_age, "N_age", "Numbers at the start of the first year, or of each of the first "
     "years.", {0, 1e30}, Owner::stock, ArrayShape::age_by_past_year},
    {AgeArray::recruit_share_y, "recruit_share_y", "Each area's share of each year's recruits.",
     {0, 1}, Owner::stock, ArrayShape::area_by_year},
    {AgeArray::mov, "mov", "The shares of the fish in each area that move to each area on reaching "
     "an age.", {0, 1}, Owner::stock, ArrayShape::movement},
    {AgeArray::V, "V", "Selectivity: the share that the gear catches.", {0, 1}, Owner::fleet},
    {AgeArray::retA, "retA", "Retention: the share of those caught that is kept.", {0, 1},
     Owner::fleet},
    {AgeArray::Fdisc_array1, "Fdisc_array1", "The share of those discarded that dies.", {0, 1},
     Owner::fleet},
    {AgeArray::Wt_age_C, "Wt_age_C", "Weight of the fish that a fleet kills.", {0, 1e12},
     Owner::fleet},
    {AgeArray::Wt_age_L, "Wt_age_L", "Weight of the fish that a fleet lands.", {0, 1e12},
     Owner::fleet},
    {AgeArray::V_survey, "V_survey", "A survey's selectivity.", {0, 1}, Owner::survey},
    {AgeArray::Wt_age_survey, "Wt_age_survey", "Weight in a survey.", {0, 1e12}, Owner::survey},
});
// clang-format on

[[nodiscard]] inline const ArrayDeclaration& declaration(AgeArray array) {
  return kAgeArrays.at(static_cast<std::size_t>(array));
}

/// One group's values. Rows that are equal are held once, so they have one address. A row is a
/// year's values by age or area; or, for movement, an age's values by the areas left and reached.
struct AgeTable {
  std::vector<std::vector<double>> rows;
  std::vector<std::vector<std::size_t>> position;  ///< By simulation, or one for all; then year.
};

/// Copies share their tables, because every model of a large set may have the same ones.
struct GivenArray {
  std::vector<std::shared_ptr<const AgeTable>> by_group;  ///< Empty unless it is given.
  bool by_sex = false;                                    ///< Each sex was given its own.
  bool by_area = false;
  Place place;

  [[nodiscard]] bool is_set() const { return !by_group.empty(); }
  [[nodiscard]] int years() const {
    return is_set() ? static_cast<int>(by_group.front()->position.front().size()) : 0;
  }
  /// One row, or null if the array is not given.
  [[nodiscard]] const double* at(std::int64_t sim, int group, int year) const {
    if (by_group.empty()) return nullptr;
    const AgeTable& table = *by_group[group];
    return table.rows[table.position[table.position.size() == 1 ? 0 : sim][year]].data();
  }
};

}  // namespace seamark::om
