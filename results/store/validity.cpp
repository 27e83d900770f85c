#include "results/store/validity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace seamark::results {
namespace {

/// Throws for the value at this position among a field's values.
[[noreturn]] void refuse_value(const Block& block, int index, std::size_t position) {
  const Layout& layout = block.layout();
  const Field& field = layout.fields[index];
  const auto row = static_cast<std::int64_t>(position / layout.row_size(field));
  const std::string under =
      field.per_procedure ? " under " + layout.procedures[row / block.count()] : "";
  throw std::runtime_error(fmt::format(
      "{} is {} in simulation {}{}, which it never should be; no results were written", field.path,
      block.values(index)[position], block.first() + row % block.count() + 1, under));
}

void refuse_nan(const Block& block, int index) {
  const Layout& layout = block.layout();
  const Field& field = layout.fields[index];
  if (!field.missing.empty() && field.missing != kNanIfCrashed) return;
  const std::span<const double> values = block.values(index);
  // Any NaN makes the sum NaN, and a sum can be taken in vectors.
  double sum = 0.0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < values.size(); ++i)
    sum += values[i];  // NOLINT(modernize-loop-convert)
  if (!std::isnan(sum)) return;
  const int crashed = field.missing.empty() ? -1 : layout.find(kCrashedPath);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) continue;
    if (crashed < 0 || block.values(crashed)[i / layout.row_size(field)] == 0.0)
      refuse_value(block, index, i);
  }
}

void refuse_unless_whole(const Block& block, int index, std::int32_t most) {
  const std::span<const double> values = block.values(index);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const bool in_range = values[i] >= 0.0 && values[i] <= most;
    if (!in_range || static_cast<std::int32_t>(values[i]) != values[i])
      refuse_value(block, index, i);
  }
}

}  // namespace

void refuse_impossible_values(const Block& block) {
  const std::vector<Field>& fields = block.layout().fields;
  for (int i = 0; i < std::ssize(fields); ++i) {
    if (fields[i].storage == Storage::real) {
      refuse_nan(block, i);
    } else {
      refuse_unless_whole(block, i, fields[i].storage == Storage::count ? INT32_MAX : UINT8_MAX);
    }
  }
}

}  // namespace seamark::results
