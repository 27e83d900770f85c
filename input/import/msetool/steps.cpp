#include "input/import/msetool/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include "input/import/draft.hpp"

namespace seamark::importer {

void Conversion::put_column(const std::string& key, const BySimulation& column) {
  const om::Declaration& declared = *find_declaration(key);
  replaced.insert(key);
  std::vector<double> values(saved.nsim);
  for (int sim = 0; sim < saved.nsim; ++sim) {
    values[sim] = column(sim);
    step_inside(declared, values[sim]);
    if (values[sim] == column(sim)) continue;
    made.remark(Remark::approximated,
                fmt::format("{} touches a bound that a study excludes, so it becomes {}.", key,
                            yaml_number(values[sim])));
  }
  if (column.sims == 1 && declared.kind != om::Kind::bias)
    return made.set(fmt::format("{}.{}", om::section_name(declared.section), key), values.front());
  made.arrays[key] = {{values.size()}, values};
}

void Conversion::put_array(const std::string& key, const BySimulation& array,
                           const std::vector<int>& axes) {
  NumberArray& stored = made.arrays[key] = {{static_cast<std::size_t>(array.sims)}, array.values};
  stored.shape.insert(stored.shape.end(), axes.begin(), axes.end());
}

void Conversion::put_schedule(const std::string& key, const BySimulation& schedule) {
  handled.insert(key);
  if (schedule) put_array(key, schedule, {saved.ages, saved.years()});
}

void Conversion::put_closures(const std::vector<Closure>& closures) {
  std::vector<std::string> entries;
  entries.reserve(closures.size());
  for (const Closure& each : closures)
    entries.push_back(
        fmt::format("{{from: {}, area: {}, open: {}}}", each.from, each.area, each.open));
  if (!entries.empty()) made.set("fleet.closures", fmt::format("[{}]", fmt::join(entries, ", ")));
}

void Conversion::leave_out(const std::vector<std::string>& names, const std::string& consequence) {
  std::vector<std::string> found;
  for (const std::string& name : names) {
    if (saved.has(name) && handled.insert(name).second) found.push_back(name);
  }
  if (found.empty()) return;
  made.remark(Remark::left_out,
              fmt::format("{} in cpars: {}.", fmt::join(found, ", "), consequence));
}

}  // namespace seamark::importer
