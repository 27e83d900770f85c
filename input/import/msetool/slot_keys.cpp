// The slots, which are read as the rows of a workbook are.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include "formats/text_file.hpp"
#include "input/import/msetool/steps.hpp"

namespace seamark::importer {
namespace {

Row row_of_numbers(const Numbers& numbers) {
  Row row;
  for (const double number : numbers) {
    if (std::isnan(number)) break;
    row.cells[static_cast<int>(row.cells.size())] = {Cell::Type::number, number,
                                                     yaml_number(number)};
  }
  return row;
}

/// DLMtool's MPA is a matrix, with a row for each change.
Row row_of_slot(const RValue& value) {
  const std::vector<std::size_t> shape = value.shape();
  Row row = row_of_numbers(shape.size() == 2 && value.name == "MPA" ? Numbers() : value.numbers);
  if (!value.text().empty()) row.cells[0] = {.type = Cell::Type::text, .text = value.text()};
  for (std::size_t i = 0; shape.size() == 2 && value.name == "MPA" && i < shape[0]; ++i) {
    Numbers line;
    for (std::size_t j = 0; j < shape[1]; ++j) line.push_back(value.numbers[i + shape[0] * j]);
    row.below.push_back(row_of_numbers(line));
  }
  return row;
}

const Slot* slot_named(const std::string& name) {
  const auto all = slots();
  const auto found = std::ranges::find_if(all, [&](const Slot& slot) {
    return !name.empty() && (slot.name == name || slot.old_name == name);
  });
  return found == all.end() ? nullptr : &*found;
}

/// An object that was updated may still have these.
bool is_ignored_by_msetool(const RValue& value) {
  static const std::set<std::string> names{"M2",       "Mexp",       "Mgrad",  "Kgrad",
                                           "Linfgrad", "recgrad",    "Period", "Amplitude",
                                           "SelYears", "AbsSelYears"};
  return names.contains(value.name) || (value.name == "MPA" && value.shape().size() == 2);
}

Draft draft_of_slots(Conversion& work) {
  constexpr std::size_t kLongest = 10'000;
  const SavedModel& saved = work.saved;
  Draft draft{.file = saved.file};
  std::vector<std::string> unused;
  for (const RValue& value : saved.object().attributes) {
    const Slot* slot = slot_named(value.name);
    if (value.name == "class" || value.name == "cpars") continue;
    if (slot != nullptr &&
        (slot->form == Form::text || work.replaced.contains(std::string(slot->name))))
      continue;
    if (slot == nullptr || slot->form == Form::retired ||
        (!saved.is_from_dlmtool() && is_ignored_by_msetool(value))) {
      const auto acts = [](double x) { return std::abs(x) > 0.0; };
      if (!value.items.empty() || std::ranges::any_of(value.numbers, acts))
        unused.push_back(one_line(value.name));
      continue;
    }
    if (value.numbers.size() > kLongest) saved.refuse(value.name, "has too many values");
    Row& row = draft.rows[std::string(slot->name)] = row_of_slot(value);
    if (value.name == "Btbiascv" && !saved.is_from_dlmtool()) row.cells.erase(1);  // It is a CV.
  }
  if (!unused.empty())
    work.made.remark(
        Remark::left_out,
        fmt::format("Slots that do not affect MSEtool's results: {}.", fmt::join(unused, ", ")));
  return draft;
}

/// The steps must not look for what cpars gives, so those keys hold a 1 until they are done.
void read_slot_rows(const Conversion& work, Draft& draft) {
  read_plain_slots(draft);
  for (const std::string& key : work.replaced) draft.entries[key] = {{1.0}};
  for (const char* key : {"Mexp", "SelYears"}) {
    if (work.replaced.contains(key)) draft.entries.erase(key);
  }
  if (work.replaced.contains("isRel")) draft.rows["isRel"] = row_of_numbers({0.0});
  if (draft.has("Vmaxlen") && !draft.acts("Vmaxlen") && !draft.acts("LFS")) {
    draft.note(Change::dropped, "L5, LFS and Vmaxlen", "are all 0, so they would select no fish");
    for (const char* key : {"L5", "LFS", "Vmaxlen"}) draft.entries.erase(key);
  }
  read_stock(draft);
  read_fleet(draft);
  read_observation(draft);
  throw_if_any(draft.errors);
  fill_defaults(draft);
  for (const std::string& key : work.replaced) draft.entries.erase(key);
}

/// Objects often say that all fish are kept with an LFR just above 0.
void drop_token_retention(Draft& draft) {
  constexpr double kToken = 0.01;
  if (!draft.acts("LFR") || draft.high("LFR") > kToken || !draft.has("LR5")) return;
  draft.note(Change::reinterpreted, "LFR",
             "is at most 0.01, so it is 0, as is LR5: no fish is too small to keep");
  draft.entries.erase("LR5");
  draft.entries.erase("LFR");
}

void take_slot_notes(Conversion& work, const Draft& draft) {
  for (const auto& [change, notes] : draft.notes) {
    for (const std::string& note : notes) {
      const std::string key = note.substr(0, note.find(':'));
      if (change == Change::stand_in || work.replaced.contains(key)) continue;
      work.made.remark(change == Change::dropped ? Remark::left_out : Remark::chosen, note + ".");
    }
  }
}

/// A key at its default is not written, except those for which an import would put a stand-in.
void take_model_keys(Assessment& made, const Draft& draft) {
  for (const om::Declaration& key : om::declarations()) {
    const std::string name(key.name);
    if (!draft.has(name) || name == "nyears" || name == "CurrentYr") continue;
    const Entry& entry = draft.entries.at(name);
    const bool is_one = key.kind != om::Kind::list && draft.low(name) == draft.high(name);
    const bool is_wanted = entry.stand_in || name == "Iobs" || name == "Cobs" || name == "TACFrac";
    if (is_one && key.fallback == draft.low(name) && !is_wanted) continue;
    std::string value = is_one ? yaml_number(draft.low(name)) : yaml_list(entry.values);
    if (key.kind == om::Kind::flag) value = draft.acts(name) ? "true" : "false";
    const std::string path = fmt::format("{}.{}", om::section_name(key.section), name);
    if (entry.stand_in) {
      const std::string basis = entry.why.substr(entry.why.find(':'));
      made.stand_in(path, value, "Not in the object" + basis.substr(0, basis.size() - 1));
    } else {
      made.set(path, value,
               std::string(key.meaning.substr(0, key.meaning.find_first_of(".:"))) + ".");
    }
  }
}

void take_description(const SavedModel& saved, Assessment& made) {
  std::vector<std::string> parts;
  for (const char* name :
       {"Name", "Common_Name", "Species", "Agency", "Region", "Sponsor", "Source"}) {
    Problems notices;
    const std::string text = one_line(decode_text(
        one_line(fmt::format("{}", fmt::join(saved.slot(name).texts, " "))), saved.file, &notices));
    if (!text.empty()) parts.push_back(fmt::format("{}: {}", name, text));
  }
  if (!parts.empty()) made.set("description", yaml_text(fmt::format("{}", fmt::join(parts, "; "))));
}

int whole_key(const SavedModel& saved, const Draft& draft, const std::string& key) {
  const double value = draft.low(key);
  if (!(value >= 0.0 && value <= 9999.0) || value != std::floor(value))
    saved.refuse(key, "must be a whole number from 0 to 9999");
  return static_cast<int>(value);
}

}  // namespace

void take_slots(Conversion& work) {
  Assessment& made = work.made;
  Draft draft = draft_of_slots(work);
  read_slot_rows(work, draft);
  drop_token_retention(draft);
  take_slot_notes(work, draft);
  take_description(work.saved, made);
  made.first_year = whole_key(work.saved, draft, "CurrentYr") - made.nyears + 1;
  made.interval = whole_key(work.saved, draft, "interval");
  for (const char* key : {"seed", "maxF", "pstar", "reps"}) made.set(key, draft.low(key));
  made.set("tac_basis", "removals", "A TAC limits landings plus dead discards, as in MSEtool.");
  take_model_keys(made, draft);
  work.put_closures(draft.closures);
}

}  // namespace seamark::importer
