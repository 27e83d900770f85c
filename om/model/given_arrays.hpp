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

/// The names are MSEtool's.
enum class AgeArray { M_ageArray, Wt_age, Wt_age_C, Mat_age, Fec_age };

struct ArrayDeclaration {
  AgeArray array;
  std::string_view name;
  std::string_view meaning;
  Bounds bounds;
};

inline constexpr std::array<ArrayDeclaration, 5> kAgeArrays{
    {{AgeArray::M_ageArray, "M_ageArray", "Natural mortality, per year.", {0, 50, true}},
     {AgeArray::Wt_age, "Wt_age", "Weight in the stock, at the start of the year.", {0, 1e12}},
     {AgeArray::Wt_age_C, "Wt_age_C", "Weight in every fleet's catch.", {0, 1e12}},
     {AgeArray::Mat_age, "Mat_age", "The share that is mature.", {0, 1}},
     {AgeArray::Fec_age, "Fec_age", "Spawning output per fish, maturity included.", {0, 1e12}}}};

[[nodiscard]] inline const ArrayDeclaration& declaration(AgeArray array) {
  return kAgeArrays.at(static_cast<std::size_t>(array));
}

/// One sex's values. Rows that are equal are held once, so they have one address.
struct AgeTable {
  std::vector<std::vector<double>> rows;           ///< Each has a value for every age.
  std::vector<std::vector<std::size_t>> position;  ///< By simulation, or one for all; then year.
};

/// Copies share their tables, because every model of a large set may have the same ones.
struct GivenArray {
  std::vector<std::shared_ptr<const AgeTable>> by_sex;  ///< Empty unless it is given.
  Place place;

  [[nodiscard]] bool is_set() const { return !by_sex.empty(); }
  /// The values by age, or null if it is not given.
  [[nodiscard]] const double* at(std::int64_t sim, int sex, int year) const {
    if (by_sex.empty()) return nullptr;
    const AgeTable& table = *by_sex[sex];
    return table.rows[table.position[table.position.size() == 1 ? 0 : sim][year]].data();
  }
};

}  // namespace seamark::om
