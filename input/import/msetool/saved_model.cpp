#include "input/import/msetool/saved_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <utility>
#include "core/errors.hpp"

namespace seamark::importer {

void BySimulation::merge_alike() {
  const auto each = static_cast<std::ptrdiff_t>(rows) * columns;
  if (sims < 2 || !std::equal(values.begin() + each, values.end(), values.begin())) return;
  sims = 1;
  values.resize(each);
  values.shrink_to_fit();
}

SavedModel::SavedModel(RValue object, std::string file_name)
    : file(std::move(file_name)), object_(std::move(object)) {
  constexpr double kMostValues = 5e7;
  nsim = whole_slot("nsim", 1'000'000);
  ages = whole_slot("maxage", 500) + 1;
  nyears = whole_slot("nyears", 2000);
  proyears = whole_slot("proyears", 2000);
  if (!slot("cpars").items.empty() && 1.0 * nsim * ages * years() > kMostValues)
    refuse("nsim", "with these ages and years, an array would have over 50 million values");
}

int SavedModel::whole_slot(const std::string& name, int most) const {
  const std::vector<double>& values = slot(name).numbers;
  if (values.empty() || !(values[0] >= 1 && values[0] <= most) ||
      values[0] != std::floor(values[0]))
    refuse(name, fmt::format("must be a whole number from 1 to {}", most));
  return static_cast<int>(values[0]);
}

bool SavedModel::is_from_dlmtool() const {
  return slot("class").attribute("package").text() == "DLMtool";
}

void SavedModel::refuse(const std::string& name, const std::string& cause) const {
  throw InputError({file, 0, name}, cause);
}

const BySimulation& SavedModel::given(const std::string& name, const std::vector<int>& axes) const {
  if (read_.contains(name) || !has(name)) return read_[name];
  const RValue& array = cpar(name);
  const std::vector<double>& numbers = array.numbers;
  if (numbers.empty() || !std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); }))
    refuse("cpars$" + name, "must hold numbers, with none missing or infinite");
  std::vector<std::size_t> shape = array.shape();
  if (axes.empty() && shape[0] == numbers.size()) shape.resize(1);
  if (!std::equal(axes.begin(), axes.end(), shape.begin() + 1, shape.end(),
                  [](int wanted, std::size_t length) { return std::cmp_equal(wanted, length); })) {
    refuse("cpars$" + name,
           fmt::format("is {}, but maxage, nyears and the other sizes call for nsim{}{}",
                       fmt::join(shape, " x "), axes.empty() ? "" : " x ", fmt::join(axes, " x ")));
  }
  const std::size_t held = shape[0];
  if (held > 1 && std::cmp_not_equal(held, nsim)) odd_rows_.emplace(held, name);
  const int rows = axes.empty() ? 1 : axes[0];
  const auto columns = static_cast<int>(numbers.size() / held / rows);
  // Only the simulations that differ are copied.
  bool alike = true;
  for (std::size_t i = 0; i < numbers.size() && alike; i += held)
    alike = std::equal(&numbers[i] + 1, &numbers[i] + held, &numbers[i]);
  return read_[name] = tabulate(alike ? 1 : nsim, rows, columns, [&](int sim, int row, int column) {
           return numbers[sim % held + held * (row + static_cast<std::size_t>(rows) * column)];
         });
}

const BySimulation& SavedModel::schedule(const std::string& name) const {
  const bool is_short =
      (name == "V" || name == "retA") && std::cmp_equal(cpar(name).shape().back(), nyears);
  const BySimulation& read = given(name, {ages, is_short ? nyears : years()});
  if (!read || read.columns == years()) return read;
  return read_[name] = tabulate(read.sims, ages, years(), [&](int sim, int age, int year) {
           return read(sim, age, std::min(year, nyears - 1));
         });
}

BySimulation SavedModel::fixed(const std::string& name, const std::string& its_slot) const {
  if (has(name)) return given(name);
  std::vector<double> ends = slot(its_slot.empty() ? name : its_slot).numbers;
  std::erase_if(ends, [](double x) { return std::isnan(x); });
  if (ends.empty()) {
    const bool is_zero = name == "DR" || name == "Fdisc" || name == "spawn_time_frac";
    return is_zero ? BySimulation{1, 1, 1, {0.0}} : BySimulation{};
  }
  // R0 is never a range: the simulations take its values in turn.
  if (name == "R0")
    return tabulate(nsim, 1, 1, [&](int sim, int, int) { return ends[sim % ends.size()]; });
  return ends.front() == ends.back() ? BySimulation{1, 1, 1, {ends.front()}} : BySimulation{};
}

}  // namespace seamark::importer
