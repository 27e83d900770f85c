#include "jobs/tune/entry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "jobs/tune/knob.hpp"
#include "mse/host/grid.hpp"

namespace seamark::jobs {
namespace {

using Entries = std::vector<mse::ProcedureEntry>;

/// An entry of the study, with the procedures that its lists of parameters make.
struct Expanded {
  const mse::ProcedureEntry& entry;
  const seamark_procedure& declared;
  Entries points;
};

std::vector<Expanded> expand_entries(const mse::Study& study, mse::Catalogue& catalogue,
                                     Problems& errors) {
  std::vector<Expanded> found;
  Problems warnings;  // Those of the procedure that is chosen are given later.
  double total = 0.0;
  for (const mse::ProcedureEntry& entry : study.procedures) {
    const mse::Catalogue::Offer offer = catalogue.find(entry, errors, warnings);
    if (offer.declared == nullptr) continue;
    const double size = mse::grid_size(entry, *offer.declared);
    if (const std::string fault = mse::too_many_procedures(size, total += size); !fault.empty()) {
      throw InputError(entry.place, fault);
    }
    found.push_back({entry, *offer.declared, mse::expand_grid(entry, *offer.declared)});
  }
  return found;
}

const std::string& whole_name(const mse::ProcedureEntry& entry) {
  return entry.grid.empty() ? entry.name : entry.grid;
}

/// The name of the only entry that has the parameter, or that states the limit.
std::string only_entry_with(const std::string& parameter, const std::vector<Expanded>& entries,
                            const om::Model& model) {
  const bool is_one_entry =
      !entries.empty() && whole_name(entries.front().entry) == whole_name(entries.back().entry);
  std::vector<std::string> with_parameter;
  std::vector<std::string> with_limit;
  for (const auto& [entry, declared, points] : entries) {
    const std::optional<Knob> knob = Knob::find(parameter, declared, model);
    if (!knob || (knob->is_limit() && !knob->value_in(entry) && !is_one_entry)) continue;
    std::vector<std::string>& names = knob->is_limit() ? with_limit : with_parameter;
    if (names.empty() || names.back() != whole_name(entry)) names.push_back(whole_name(entry));
  }
  const std::vector<std::string>& names = with_parameter.empty() ? with_limit : with_parameter;
  if (names.size() == 1) return names.front();
  throw InputError({"--mp"},
                   names.empty()
                       ? fmt::format("is needed: no procedure in the study has the parameter '{}', "
                                     "or states such a limit",
                                     parameter)
                       : fmt::format("is needed to choose among {}", fmt::join(names, ", ")));
}

/// Whether two points of one grid differ in nothing but what is tuned.
bool differ_only_in(const Knob& knob, mse::ProcedureEntry one, mse::ProcedureEntry other) {
  knob.set(one, 1.0);
  knob.set(other, 1.0);
  const auto is_same = [](const mse::Argument& a, const mse::Argument& b) {
    return a.values == b.values;
  };
  return one.limits == other.limits && std::ranges::equal(one.arguments, other.arguments, is_same);
}

mse::ProcedureEntry only_point(const std::string& name, Entries points,
                               const std::optional<Knob>& knob) {
  const auto is_alike = [&](const mse::ProcedureEntry& point) {
    return differ_only_in(*knob, points.front(), point);
  };
  if (knob && !std::ranges::all_of(points, is_alike)) {
    // The values of what is tuned do not count, since tuning replaces them.
    const std::optional<double> first = knob->value_in(points.front());
    std::erase_if(points, [&](const auto& point) { return knob->value_in(point) != first; });
    constexpr std::size_t kMostNamed = 12;
    std::vector<std::string> labels;
    for (const mse::ProcedureEntry& point : points) labels.push_back(point.name);
    if (labels.size() > kMostNamed) {
      labels.resize(kMostNamed);
      labels.back() = "and so on";
    }
    throw InputError(points.front().place,
                     fmt::format("'{}' is a grid of {} procedures apart from what is tuned, and "
                                 "only one can be tuned; give "
                                 "--mp one of its labels: {}",
                                 name, points.size(), fmt::join(labels, ", ")));
  }
  points.front().name = name;
  return points.front();
}

/// A new entry for a plugin's procedure, with its defaults.
mse::ProcedureEntry entry_from_plugin(const std::string& name, const std::vector<Expanded>& entries,
                                      const mse::Catalogue& catalogue) {
  mse::ProcedureEntry made{.name = name, .use = name, .place = {"--mp"}};
  std::vector<std::string> known;
  for (const auto& [entry, declared, points] : entries) {
    if (entry.use == name) made.library = entry.library;
    known.insert(known.end(), {whole_name(entry), entry.use});
    for (const mse::ProcedureEntry& point : points) known.push_back(point.name);
  }
  for (const mse::Catalogue::Offer& offer : catalogue.offers())
    known.emplace_back(offer.declared->name);
  if (std::count(known.begin(), known.end(), name) > 0) return made;
  throw InputError({"--mp"}, fmt::format("'{}' is neither in the study nor in a plugin{}", name,
                                         did_you_mean(name, known)));
}

}  // namespace

mse::ProcedureEntry entry_to_tune(const std::string& name, const std::string& parameter,
                                  const mse::Study& study, mse::Catalogue& catalogue,
                                  Listener& listener) {
  Problems errors;
  const std::vector<Expanded> entries = expand_entries(study, catalogue, errors);
  if (name.empty()) throw_if_any(errors);
  const std::string label = name.empty() ? only_entry_with(parameter, entries, study.model) : name;
  Entries grid;
  std::optional<Knob> knob;
  for (const auto& [entry, declared, points] : entries) {
    if (entry.name == label || entry.grid == label) {
      grid.insert(grid.end(), points.begin(), points.end());
      knob = Knob::find(parameter, declared, study.model);
    }
  }
  if (!grid.empty()) return only_point(label, grid, knob);
  for (const Expanded& each : entries) {
    const auto point = std::ranges::find(each.points, label, &mse::ProcedureEntry::name);
    if (point != each.points.end()) return *point;
  }
  // The label may be that of an entry whose plugin was not found.
  if (std::ranges::any_of(study.procedures, [&](const auto& entry) {
        return label.starts_with(whole_name(entry));
      })) {
    throw_if_any(errors);
  }
  mse::ProcedureEntry made = entry_from_plugin(label, entries, catalogue);
  listener.note(fmt::format(
      "'{}' is not a label in the study, so its other parameters have their defaults", label));
  return made;
}

}  // namespace seamark::jobs
