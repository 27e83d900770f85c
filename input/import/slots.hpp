// The names that DLMtool 3 to MSEtool 3.7 give the rows of a workbook.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace seamark::importer {

/// The sheets of a workbook.
enum class Part { stock, fleet, obs, imp, om };

enum class Form {
  text,
  single,   ///< One number.
  pair,     ///< The two ends of a range.
  special,  ///< Read by a rule of its own.
  retired,  ///< Has no meaning in a study.
};

struct Slot {
  std::string_view name;  ///< The latest name, which is the study's key where there is one.
  Part part;
  Form form;
  std::string_view old_name = {};
};

[[nodiscard]] std::span<const Slot> slots();
/// The slot that a row's label stands for, or null.
[[nodiscard]] const Slot* find_slot(Part part, std::string_view label);
/// "Stock", "Fleet", "Obs", "Imp" or "OM".
[[nodiscard]] std::string_view part_name(Part part);
/// The ASCII letters and digits of a name, in lower case.
[[nodiscard]] std::string folded(std::string_view name);

}  // namespace seamark::importer
