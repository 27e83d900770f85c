#include "input/study/interim.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "input/values.hpp"

namespace seamark::input {
namespace {

double read_interim_weight(const Node& node, Findings& findings) {
  return read_number(node, {0.0, HUGE_VAL}, findings).value_or(0.0);
}

imp::InterimCatch read_interim_catch(const Node& node, const om::Model& model, Findings& findings) {
  if (!node.is_map()) return {.total = read_interim_weight(node, findings)};
  imp::InterimCatch landings;
  std::vector<std::string> names;
  for (const om::Fleet& fleet : model.fleets) {
    names.push_back(fleet.name);
    const Node* own = node.find(fleet.name);
    if (own == nullptr) {
      findings.error(node.place, fmt::format("has no landings for the fleet '{}'; give those of "
                                             "every fleet, or one total",
                                             fleet.name));
    }
    landings.by_fleet.push_back(own != nullptr ? read_interim_weight(*own, findings) : 0.0);
    landings.total += landings.by_fleet.back();
  }
  reject_unknown_keys(node, names, findings);
  return landings;
}

/// Why an entry cannot be for this year, or "".
std::string fault_in_interim_year(double year, const om::Model& model) {
  if (year != std::floor(year)) return "expected a calendar year as the key, as in {2021: 1200}";
  if (year <= model.current_year)
    return fmt::format("is in the history, which ends in CurrentYr, {}", model.current_year);
  const int last = model.current_year + model.proyears;
  if (year < last) return "";
  return fmt::format("leaves no year for advice, because the projection ends in {}", last);
}

/// Empty if any year is at fault.
std::map<int, const Node*> interim_by_year(const Node& map, const om::Model& model,
                                           Findings& findings) {
  std::map<int, const Node*> entries;
  for (const Node& entry : map.children) {
    const double year = parse_number(entry.name).value_or(std::nan(""));
    if (const std::string fault = fault_in_interim_year(year, model); !fault.empty()) {
      findings.error(entry.place, fault);
    } else if (!entries.emplace(static_cast<int>(year), &entry).second) {
      findings.error(entry.place, fmt::format("the year {} is repeated", year));
    }
  }
  if (entries.size() < map.children.size()) entries.clear();
  return entries;
}

void refuse_starts_in_interim(const mse::Study& study, Findings& findings) {
  const int first = study.first_advice_year();
  for (const mse::ProcedureEntry& entry : study.procedures) {
    if (study.first_advice_year(entry.limits) >= first) continue;
    findings.error(entry.place,
                   fmt::format("limits.start is {}, but `interim` gives the landings up to {}",
                               study.first_advice_year(entry.limits), first - 1));
  }
}

}  // namespace

void read_interim(const Node& map, mse::Study& study, Findings& findings) {
  const om::Model& model = study.model;
  if (!expect_map(map, findings) || model.nyears <= 0 || model.proyears <= 0) return;
  for (const auto& [year, entry] : interim_by_year(map, model, findings)) {
    if (year != study.first_advice_year()) {
      findings.error(map.place, fmt::format("has no landings for {}; the years must follow "
                                            "CurrentYr, {}, without a gap",
                                            study.first_advice_year(), model.current_year));
      return;
    }
    study.interim.push_back(read_interim_catch(*entry, model, findings));
  }
  refuse_starts_in_interim(study, findings);
}

}  // namespace seamark::input
