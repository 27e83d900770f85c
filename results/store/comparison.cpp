#include "results/store/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::results {
namespace {

/// A score such as the change in a constant catch is 0 but for rounding, so it is no measure of its
/// own error.
constexpr double kLeastRatio = 1e-3;

std::int64_t stage_of(const std::string& path) {
  constexpr std::array kStages{"/draws/", "/history/", "/reference/", "/projection/"};
  return std::find_if(kStages.begin(), kStages.end(),
                      [&](const char* stage) { return path.starts_with(stage); }) -
         kStages.begin();
}

/// Such as ", year 2031, area 2".
std::string cell_name(const Layout& layout, const Field& field, std::size_t cell) {
  std::string name;
  for (auto axis = field.axes.rbegin(); axis != field.axes.rend(); ++axis) {
    const std::size_t at = cell % layout.length(*axis);
    cell /= layout.length(*axis);
    if (*axis == Axis::history_year)
      name.insert(0, fmt::format(", year {}", layout.history_years[at]));
    if (*axis == Axis::projection_year)
      name.insert(0, fmt::format(", year {}", layout.projection_years[at]));
    if (*axis == Axis::area) name.insert(0, fmt::format(", area {}", at + 1));
    if (*axis == Axis::sex) name.insert(0, ", " + layout.sexes[at]);
    if (*axis == Axis::fleet) name.insert(0, ", fleet " + layout.fleets[at]);
  }
  return name;
}

}  // namespace

std::string layout_difference(const Layout& stored, const Layout& fresh, bool same_build) {
  if (stored.nsim != fresh.nsim) {
    return fmt::format("the file has {} simulations, and its study {}", stored.nsim, fresh.nsim);
  }
  if (stored.models != fresh.models) return "/models differs from the study's models and weights";
  if (stored.history_years != fresh.history_years) return "/history/year differs";
  if (stored.projection_years != fresh.projection_years) return "/projection/year differs";
  if (stored.procedures != fresh.procedures) return "/projection/mp differs";
  if (stored.areas != fresh.areas || stored.sexes != fresh.sexes || stored.fleets != fresh.fleets) {
    return "the areas, sexes or fleets differ";
  }
  for (const Field& field : stored.fields) {
    const int match = fresh.find(field.path);
    if (match < 0) continue;
    const Field& made = fresh.fields[match];
    if (made.axes != field.axes || made.per_procedure != field.per_procedure) {
      return field.path + " has other axes than the study gives it";
    }
  }
  for (const Field& field : fresh.fields) {
    if (same_build && stored.find(field.path) < 0) return field.path + " is not in the file";
  }
  return "";
}

std::vector<std::string> added_datasets(const Layout& stored, const Layout& fresh) {
  std::vector<std::string> paths;
  for (const Field& field : stored.fields) {
    if (fresh.find(field.path) < 0) paths.push_back(field.path);
  }
  return paths;
}

Comparison::Comparison(const Reader& stored, double tolerance)
    : stored_(stored), tolerance_(tolerance) {}

void Comparison::add(const Block& fresh) {
  const Layout& layout = stored_.layout();
  for (int field = 0; field < static_cast<int>(layout.fields.size()); ++field) {
    const int made = fresh.layout().find(layout.fields[field].path);
    if (made < 0) continue;
    const std::size_t width = layout.row_size(layout.fields[field]);
    const int procedures = layout.procedures_of(layout.fields[field]);
    for (int p = 0; p < procedures; ++p) {
      const std::vector<double> rows = stored_.read(field, p, fresh.first(), fresh.count());
      for (std::int64_t i = 0; i < fresh.count(); ++i) {
        compare_row(field, p, fresh.first() + i, std::span(rows).subspan(i * width, width),
                    fresh.row(made, p, fresh.first() + i));
      }
    }
  }
}

void Comparison::compare_row(int field, int procedure, std::int64_t sim,
                             std::span<const double> stored, std::span<const double> fresh) {
  values_ += static_cast<std::int64_t>(stored.size());
  const Layout& layout = stored_.layout();
  const Field& described = layout.fields[field];
  const std::int64_t before = beyond_;
  double scale = described.unit == kRatioUnit ? kLeastRatio : 0.0;
  for (const double value : fresh) {
    if (std::isfinite(value)) scale = std::max(scale, std::abs(value));
  }
  for (std::size_t cell = 0; cell < stored.size(); ++cell) {
    if (stored[cell] == fresh[cell] || (std::isnan(stored[cell]) && std::isnan(fresh[cell])))
      continue;
    double gap = std::abs(stored[cell] - fresh[cell]) / scale;
    if (std::isnan(gap)) gap = HUGE_VAL;
    largest_ = std::max(largest_, gap);
    if (tolerance_ > 0.0 && gap <= tolerance_) continue;
    if (beyond_++ == before)
      differences_.emplace(described.path,
                           described.per_procedure ? layout.procedures[procedure] : "");

    const std::size_t per_year =
        described.axes.empty() ? 1 : stored.size() / layout.length(described.axes[0]);
    const Rank rank{sim, stage_of(described.path), procedure,
                    static_cast<std::int64_t>(cell / per_year), field};
    if (first_rank_ && *first_rank_ <= rank) continue;
    first_rank_ = rank;
    first_ = fmt::format(
        "{}{}, simulation {}{}: the file has {}, and the rerun gives {}", described.path,
        described.per_procedure ? ", procedure " + layout.procedures[procedure] : "", sim + 1,
        cell_name(layout, described, cell), stored[cell], fresh[cell]);
  }
}

}  // namespace seamark::results
