// Rows of one number or of a range, and what takes the place of those left blank.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "input/import/draft.hpp"

namespace seamark::importer {
namespace {

/// Whether 0 is a real value of a key whose bounds exclude it, rather than a placeholder.
bool may_be_zero(const std::string& key) { return key == "b" || key == "L50_95" || key == "LenCV"; }

}  // namespace

void step_inside(const om::Declaration& declared, double& value) {
  const om::Bounds& bounds = declared.bounds;
  const double step = value == 0.0 ? 1e-12 : 1e-10;
  if (bounds.low_excluded && value == bounds.low) value += step;
  if (bounds.high_excluded && value == bounds.high) value -= step;
}

void read_plain_slot(const std::string& name, Form form, Draft& draft) {
  Numbers values = draft.take(name, form == Form::pair ? 2 : 1);
  if (values.empty()) return;
  if (form == Form::pair && values.size() == 1 && name != "Btbiascv") {
    draft.note(Change::reinterpreted, name, "has one value for a range, so it is fixed");
  }
  if (values.front() > values.back()) {
    draft.note(Change::reinterpreted, name,
               yaml_list(values) + " has its high end first, so the ends are swapped");
    std::swap(values.front(), values.back());
  }
  const om::Declaration* declared = find_declaration(name);
  if (declared != nullptr) {
    const bool zero = values.front() == 0.0 && values.back() == 0.0;
    if (zero && !declared->bounds.holds(0.0) && !may_be_zero(name)) {
      draft.note(Change::reinterpreted, name, "cannot be 0, so that is taken for a blank");
      return;
    }
    const Numbers written = values;
    for (double& value : values) step_inside(*declared, value);
    if (values != written) {
      draft.note(Change::reinterpreted, name,
                 fmt::format("{} touches a bound that a study excludes, so it becomes {}",
                             yaml_list(written), yaml_list(values)));
    }
  }
  draft.set(name, values);
}

void read_plain_slots(Draft& draft) {
  for (const Slot& slot : slots()) {
    if (slot.form != Form::single && slot.form != Form::pair) continue;
    read_plain_slot(std::string(slot.name), slot.form, draft);
  }
}

void order_ends(Numbers& lower, Numbers& upper, const std::string& name, Draft& draft) {
  std::vector<std::size_t> swapped;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (lower[i] <= upper[i]) continue;
    std::swap(lower[i], upper[i]);
    swapped.push_back(i + 1);
  }
  if (swapped.empty()) return;
  draft.note(Change::reinterpreted, name,
             fmt::format("is above its upper row at position {}, so the two are swapped there",
                         fmt::join(swapped, ", ")));
}

void fill_defaults(Draft& draft) {
  const std::map<std::string, double> settings{{"nsim", 48},   {"proyears", 50}, {"interval", 4},
                                               {"pstar", 0.5}, {"maxF", 0.8},    {"reps", 1},
                                               {"seed", 1}};
  // Leaving these out means that the process is absent, which needs no note.
  const std::set<std::string> optional{"Mexp",     "Mgrad",     "Kgrad", "recgrad",
                                       "Linfgrad", "Amplitude", "Period"};
  for (const Slot& slot : slots()) {
    const std::string name(slot.name);
    if (optional.contains(name)) {
      if (!draft.acts(name)) draft.entries.erase(name);
      continue;
    }
    if (draft.has(name) || (slot.form != Form::single && slot.form != Form::pair)) continue;
    if (name == "Vmaxlen" && draft.has("SelYears")) continue;
    const om::Declaration* declared = find_declaration(name);
    if (declared != nullptr && !declared->fallback) continue;
    const double value = declared != nullptr ? declared->fallback.value_or(0) : settings.at(name);
    draft.set(name, {value});
    draft.note(Change::defaulted, name, "is not given, so it is " + yaml_number(value));
  }
}

}  // namespace seamark::importer
