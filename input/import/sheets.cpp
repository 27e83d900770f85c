// Finds the five sheets among a workbook's, and the rows within them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "core/names.hpp"
#include "formats/cell_text.hpp"
#include "input/import/draft.hpp"

namespace seamark::importer {
namespace {

/// The column that holds the most names of the part's slots, or -1 if none does.
int label_column(const Worksheet& sheet, Part part) {
  std::map<int, int> counts;
  for (const auto& [number, cells] : sheet.rows) {
    const auto& first = *cells.begin();
    if (find_slot(part, first.second.text) != nullptr) ++counts[first.first];
  }
  const auto most = std::max_element(counts.begin(), counts.end(),
                                     [](auto a, auto b) { return a.second < b.second; });
  return most == counts.end() ? -1 : most->first;
}

/// The sheet of the part's name; or else the one whose name holds it, as "AlbacoreStock" does.
const Worksheet* find_sheet(const std::vector<Worksheet>& sheets, Part part, bool hidden,
                            Draft& draft) {
  const std::string wanted = folded(part_name(part));
  std::vector<const Worksheet*> likely;
  for (const Worksheet& sheet : sheets) {
    if (sheet.is_hidden != hidden) continue;
    const std::string name = folded(sheet.name);
    if (name == wanted) return &sheet;
    const bool alike = name.starts_with(wanted) || name.ends_with(wanted) ||
                       (part != Part::om && name.find(wanted) != std::string::npos);
    if (alike && label_column(sheet, part) >= 0) likely.push_back(&sheet);
  }
  if (likely.size() > 1) {
    throw InputError(
        {draft.file},
        fmt::format("both '{}' and '{}' could be the {} sheet; give that name to the "
                    "one to import",
                    one_line(likely[0]->name), one_line(likely[1]->name), part_name(part)));
  }
  if (likely.empty()) return nullptr;
  draft.note(Change::renamed, "Sheet " + likely.front()->name,
             fmt::format("read as {}", part_name(part)));
  return likely.front();
}

std::string contents(const Row& row) {
  constexpr std::size_t kMostShown = 8;
  std::vector<std::string> texts;
  for (const auto& [offset, cell] : row.cells) {
    if (texts.size() == kMostShown) return fmt::format("{}, ...", fmt::join(texts, ", "));
    texts.push_back(shown(cell));
  }
  return fmt::format("{}", fmt::join(texts, ", "));
}

void note_stray_row(const Row& row, const std::string& label, Part part, Draft& draft) {
  if (row.cells.empty() || folded(label) == "slot") return;
  std::vector<std::string> names;
  for (const Slot& slot : slots()) {
    if (slot.part == part) names.emplace_back(slot.name);
  }
  draft.note(Change::dropped,
             fmt::format("{} ({})", label.empty() ? "A row without a name" : label,
                         row.place(row.cells.begin()->first)),
             fmt::format("is not a parameter of this sheet; it held {}{}", contents(row),
                         label.empty() ? "" : did_you_mean(label, names)));
}

/// Files a row under its slot. Returns it if rows without a label may continue it.
Row* file_row(Row row, const std::string& label, const Slot& slot, Draft& draft) {
  const std::string name(slot.name);
  const std::string where = fmt::format("{} ({})", label, row.place());
  const auto earlier = draft.rows.find(name);
  if (slot.form == Form::text) {
    if (!row.cells.empty()) draft.texts.insert({{slot.part, name}, contents(row)});
  } else if (slot.form == Form::retired) {
    if (!row.cells.empty()) {
      draft.note(Change::dropped, where, "has no meaning here; it held " + contents(row));
    }
  } else if (earlier != draft.rows.end() && !earlier->second.cells.empty()) {
    if (!row.cells.empty()) {
      draft.note(
          Change::dropped, where,
          fmt::format("repeats {}, which is used; it held {}", draft.where(name), contents(row)));
    }
  } else {
    if (folded(label) != folded(name)) draft.note(Change::renamed, where, "is now " + name);
    Row& filed = draft.rows[name] = std::move(row);
    return name == "MPA" ? &filed : nullptr;
  }
  return nullptr;
}

void note_what_is_hidden(const Worksheet& sheet, Draft& draft) {
  const auto note = [&](const std::string& what) {
    draft.note(Change::reinterpreted, "Sheet " + sheet.name, what);
  };
  if (sheet.is_hidden) note("is hidden, but is read, because no visible sheet takes its place");
  if (!sheet.hidden_rows.empty()) {
    note(
        fmt::format("has hidden rows, from row {} on; each is read unless a visible row repeats it",
                    *sheet.hidden_rows.begin() + 1));
  }
  if (!sheet.hidden_columns.empty()) {
    note(fmt::format("has hidden columns, from cell {} on, which are read like the others",
                     cell_name(0, *sheet.hidden_columns.begin())));
  }
  if (sheet.doubt.empty()) return;
  note(sheet.doubt + ", so their values may be wrong" + cell_remedy(kUncalculatedFormula));
}

/// The slots that have a visible row with values.
std::set<const Slot*> visible_slots(const Worksheet& sheet, Part part, int labels) {
  std::set<const Slot*> found;
  for (const auto& [number, cells] : sheet.rows) {
    if (sheet.hidden_rows.contains(number) || !cells.contains(labels) ||
        cells.rbegin()->first == labels) {
      continue;
    }
    found.insert(find_slot(part, shown(cells.at(labels))));
  }
  return found;
}

void gather_sheet(const Worksheet& sheet, Part part, Draft& draft) {
  const int labels = std::max(label_column(sheet, part), 0);
  const std::set<const Slot*> visible = visible_slots(sheet, part, labels);
  Row* matrix = nullptr;
  for (const auto& [number, cells] : sheet.rows) {
    Row row{.sheet = one_line(sheet.name), .number = number, .first_column = labels + 1};
    std::string label;
    for (const auto& [column, cell] : cells) {
      if (is_blank(cell)) continue;
      if (column == labels) label = shown(cell);
      if (column > labels) row.cells[column - labels - 1] = cell;
    }
    const Slot* slot = find_slot(part, label);
    if (slot != nullptr && slot->name != "MPA" && sheet.hidden_rows.contains(number) &&
        visible.contains(slot)) {
      draft.note(Change::dropped, fmt::format("{} ({})", label, row.place()),
                 "is hidden, and a visible row repeats it; it held " + contents(row));
    } else if (matrix != nullptr && (label.empty() || (slot != nullptr && slot->name == "MPA")) &&
               !row.run().empty()) {
      matrix->below.push_back(std::move(row));
    } else if (slot != nullptr) {
      matrix = file_row(std::move(row), label, *slot, draft);
    } else {
      if (!label.empty()) matrix = nullptr;
      note_stray_row(row, label, part, draft);
    }
  }
}

}  // namespace

void gather_rows(const std::vector<Worksheet>& sheets, Draft& draft) {
  std::set<const Worksheet*> read;
  for (const Part part : {Part::stock, Part::fleet, Part::obs, Part::imp, Part::om}) {
    const Worksheet* sheet = find_sheet(sheets, part, false, draft);
    if (sheet == nullptr) sheet = find_sheet(sheets, part, true, draft);
    if (sheet != nullptr) {
      note_what_is_hidden(*sheet, draft);
      gather_sheet(*sheet, part, draft);
      read.insert(sheet);
    } else if (part == Part::stock || part == Part::fleet) {
      throw InputError({draft.file},
                       fmt::format("has no {} sheet; an operating model workbook has the sheets "
                                   "Stock, Fleet, Obs, Imp and OM",
                                   part_name(part)));
    } else {
      draft.note(Change::defaulted, fmt::format("Sheet {}", part_name(part)), "is missing");
    }
  }
  for (const Worksheet& sheet : sheets) {
    if (read.contains(&sheet) || sheet.rows.empty()) continue;
    draft.note(Change::dropped, "Sheet " + sheet.name,
               sheet.is_hidden ? "is hidden" : "is not part of an operating model");
  }
}

void note_unread_numbers(Draft& draft) {
  std::map<std::string, std::map<std::pair<int, int>, std::string>> by_sheet;
  const auto gather = [&](const std::string& name, const Row& row) {
    const Numbers run = row.run();
    for (const auto& [offset, cell] : row.cells) {
      if (offset < row.used || (cell.type == Cell::Type::text && !number_in(cell))) continue;
      if (row.used == 1 && offset == 1 && run.size() > 1 && run[1] == run[0]) continue;
      by_sheet[row.sheet][{row.number, offset}] = fmt::format(
          "{} in {} ({})", shown(cell), cell_name(row.number, row.first_column + offset), name);
    }
  };
  for (const auto& [name, row] : draft.rows) {
    gather(name, row);
    for (const Row& continued : row.below) gather(name, continued);
  }
  for (const auto& [sheet, cells] : by_sheet) {
    std::string list;
    for (const auto& [position, text] : cells) list += (list.empty() ? "" : ", ") + text;
    draft.note(Change::dropped, "Sheet " + sheet, "beside the values, and not read: " + list);
  }
}

}  // namespace seamark::importer
