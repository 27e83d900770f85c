// The names of a data file's rows, and what each may hold.
#pragma once

#include <seamark/procedure.h>

#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace seamark::input {

enum class RowShape {
  single,   ///< One value.
  yearly,   ///< A value for each year.
  by_area,  ///< A yearly row for each area: "CPUE 1".
  by_year,  ///< A row of counts for each year: "CAA 1991".
  bin_edges
};

enum class RowValues {
  not_negative,
  whole,  ///< And not negative.
  finite,
  anything  ///< Procedures drop what they cannot use, and say so.
};

struct ItemRow {
  seamark_item item;
  RowShape shape;
  std::string_view name;
  std::string_view older_name = {};
  std::string_view cv_name = {};  ///< If it is not "CV " and the name.
  RowValues values = RowValues::not_negative;
  /// More than this is probably a slip, such as a percentage.
  double doubtful_above = std::numeric_limits<double>::infinity();

  /// Each gives today's spelling first.
  [[nodiscard]] std::vector<std::string> spellings() const;
  [[nodiscard]] std::vector<std::string> cv_spellings() const;
};

/// A row for each item but the truth, in the order of seamark_item.
[[nodiscard]] std::span<const ItemRow> item_rows();

inline constexpr const char* kYearRow = "Year";
inline constexpr const char* kLastHistoricalYearRow = "Last Historical Year";
inline constexpr const char* kAreasRow = "nareas";
inline constexpr const char* kRawEffortRow = "Effort";  ///< In any unit.
inline constexpr const char* kMidpointsRow = "CAL_mids";

inline constexpr const char* kAgesRow = "Age";  ///< Of the columns of CAA.

/// The form in which rows' names are compared: their letters and digits, in lower case.
[[nodiscard]] std::string row_key(std::string_view name);
/// The item whose values or CVs this names, or null. "CPUE 2" and "CAL 1991" name theirs.
[[nodiscard]] const ItemRow* item_named(std::string_view name);
/// Whether this names any row of the format.
[[nodiscard]] bool is_known_row(std::string_view name);
/// Whether this names an item's CVs, and not its values.
[[nodiscard]] bool is_cv_row(std::string_view name);

/// Whether this names a heading or a label, which no procedure could use.
[[nodiscard]] bool is_label_row(std::string_view name);
/// Whether this names a row of MSEtool's whose data Seamark does not pass to procedures.
[[nodiscard]] bool is_unused_row(std::string_view name);

}  // namespace seamark::input
