#include "jobs/tune/knob.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "core/errors.hpp"

namespace seamark::jobs {

std::optional<Knob> Knob::find(const std::string& name, const seamark_procedure& declared,
                               const om::Model& model) {
  Knob knob;
  for (const seamark_parameter& parameter :
       std::span(declared.parameters, declared.parameter_count)) {
    if (name != parameter.name) continue;
    if ((parameter.flags & (SEAMARK_PARAMETER_LIST | SEAMARK_PARAMETER_AREA)) != 0) {
      throw InputError({"--parameter"},
                       fmt::format("'{}' is a list or an area, which cannot be tuned", name));
    }
    std::tie(knob.name_, knob.low_, knob.high_) = std::tie(name, parameter.low, parameter.high);
    knob.whole_ = (parameter.flags & SEAMARK_PARAMETER_INTEGER) != 0;
    if (!std::isnan(parameter.fallback)) knob.fallback_ = parameter.fallback;
    return knob;
  }
  for (const input::LimitKey& key : input::limit_keys(model)) {
    if (name != key.name && name != "limits." + key.name) continue;
    std::tie(knob.name_, knob.low_, knob.high_) =
        std::tie(key.name, key.bounds.low, key.bounds.high);
    knob.whole_ = key.whole;
    knob.limit_ = key;
    return knob;
  }
  return std::nullopt;
}

std::optional<double> Knob::value_in(const mse::ProcedureEntry& entry) const {
  if (limit_) return limit_->get(entry.limits);
  for (const mse::Argument& argument : entry.arguments) {
    if (argument.name == name_ && !argument.values.empty()) return argument.values.front();
  }
  return fallback_;
}

void Knob::set(mse::ProcedureEntry& entry, double value) const {
  if (limit_) return limit_->set(entry.limits, value);
  std::erase_if(entry.arguments, [&](const mse::Argument& each) { return each.name == name_; });
  entry.arguments.push_back({.name = name_, .values = {value}, .place = {"--parameter"}});
}

mse::TuningRange Knob::range(const mse::ProcedureEntry& entry, const om::Model& model,
                             std::optional<std::pair<double, double>> given) const {
  const std::optional<double> usual = value_in(entry);
  const double size = std::abs(usual.value_or(0.0));
  const double reach = 10.0 * (size == 0.0 ? 1.0 : size);
  mse::TuningRange range{.low = std::isfinite(low_) ? low_ : std::min(high_, 0.0) - reach,
                         .high = std::isfinite(high_) ? high_ : std::max(low_, 0.0) + reach,
                         .whole = whole_,
                         .preferred = usual};
  if (limit_ && !given) {
    if (name_ == "max_rise") range.high = std::max(1.0, size);
    if (name_ == "interval") range.high = model.proyears;
    if (name_.ends_with("_tac") && size == 0.0) {
      throw InputError({"--range"},
                       fmt::format("is needed, because '{}' has no {} from which to choose one",
                                   entry.name, name_));
    }
  }
  if (given) std::tie(range.low, range.high) = *given;
  if (range.low < low_ || range.high > high_) {
    throw InputError({"--range"}, fmt::format("'{}' must lie from {} to {}", name_, low_, high_));
  }
  if (range.whole) {
    range.low = std::ceil(range.low);
    range.high = std::floor(range.high);
  }
  if (range.low > range.high) {
    throw InputError({"--range"}, fmt::format("holds no whole number for '{}'", name_));
  }
  return range;
}

}  // namespace seamark::jobs
