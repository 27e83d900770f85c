// A study in the making: the workbook's rows, the keys made of them, and notes of each change.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "input/import/slots.hpp"
#include "input/import/text.hpp"
#include "om/model/parameters.hpp"

namespace seamark::importer {

/// A row of a sheet. Its values start in the column after its label.
struct Row {
  std::string sheet;  ///< Empty for a slot of an R object.
  int number = 0;     ///< From 0, as is the column.
  int first_column = 1;
  std::map<int, Cell> cells;  ///< By distance from the first column.
  int used = 0;               ///< How many of those columns were taken as values.
  std::vector<Row> below;     ///< The rows without a label that follow at once.

  /// Such as "Stock!B7".
  [[nodiscard]] std::string place(int offset = 0) const;
  /// The numbers that run unbroken from the first column.
  [[nodiscard]] Numbers run() const;
  /// The text beside the values.
  [[nodiscard]] std::string remarks() const;
};

struct Entry {
  Numbers values;  ///< A range is held as {low, high}, even if they are equal.
  bool stand_in = false;
  std::string why;
};

struct Closure {
  double from;
  int area;  ///< From 1.
  double open;
};

/// In order of gravity.
enum class Change { stand_in, reinterpreted, defaulted, dropped, renamed };

struct Draft {
  std::string file;
  std::map<std::string, Row> rows;  ///< By slot name, apart from slots of text.
  std::map<std::pair<Part, std::string>, std::string> texts;
  std::map<std::string, Entry> entries;  ///< By the study's key.
  std::vector<Closure> closures;
  std::map<Change, std::vector<std::string>> notes;
  Problems errors;

  [[nodiscard]] bool has(const std::string& key) const { return entries.contains(key); }
  [[nodiscard]] double low(const std::string& key) const { return entries.at(key).values.front(); }
  [[nodiscard]] double high(const std::string& key) const { return entries.at(key).values.back(); }
  [[nodiscard]] double middle(const std::string& key) const { return (low(key) + high(key)) / 2; }
  /// Whether a key is given, and is not 0 throughout.
  [[nodiscard]] bool acts(const std::string& key) const;
  /// Such as "K (Stock!B19)", or the bare name if the workbook has no such row.
  [[nodiscard]] std::string where(const std::string& name) const;

  /// Takes up to `most` of a row's numbers as its values. Empty if it is blank or absent.
  Numbers take(const std::string& name, std::size_t most);
  Numbers take(Row& row, const std::string& name, std::size_t most);
  /// Sets a key, with the remarks of the row of the same name.
  void set(const std::string& key, Numbers values);
  void stand_in(const std::string& key, const Numbers& values, const std::string& basis);
  void note(Change change, const std::string& name, const std::string& what);
  void refuse(const std::string& name, const std::string& cause);
};

inline constexpr std::size_t kWholeRow = 1U << 20U;

/// The declaration of a key of the operating model, or null.
[[nodiscard]] const om::Declaration* find_declaration(std::string_view key);

// The steps of an import, in order.
void gather_rows(const std::vector<Worksheet>& sheets, Draft& draft);
void read_plain_slots(Draft& draft);
void read_stock(Draft& draft);
void read_fleet(Draft& draft);
void read_observation(Draft& draft);
void fill_defaults(Draft& draft);
void note_unread_numbers(Draft& draft);
[[nodiscard]] std::string study_text(const Draft& draft);

/// Moves a value that lies on an excluded bound, such as h = 0.2, just inside.
void step_inside(const om::Declaration& declared, double& value);
/// Reads a row of one number or of a range into the key of its name.
void read_plain_slot(const std::string& name, Form form, Draft& draft);
/// Swaps the ends that are the wrong way round in two lists of one length, and says so.
void order_ends(Numbers& lower, Numbers& upper, const std::string& name, Draft& draft);

}  // namespace seamark::importer
