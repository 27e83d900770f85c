#include "input/assess/lengths/pooling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::input {
namespace {

bool is_plus_group(const CountedClass& each) {
  return each.label.form == ClassLabel::Form::and_over;
}

}  // namespace

void add_to_class(CountedClasses& classes, const CountedClass& more) {
  const auto [at, is_new] = classes.try_emplace(more.label.length, more);
  if (is_new) return;
  if (is_plus_group(more) != is_plus_group(at->second) ||
      more.label.span != at->second.label.span) {
    throw InputError(more.place,
                     fmt::format("overlaps the class on line {}", at->second.place.line));
  }
  at->second.count += more.count;
}

CountedClasses pool_samples(const PooledSamples& samples, LabelPosition position,
                            Problems& notices) {
  const CountedClass* plus = nullptr;
  for (const auto& [name, classes] : samples) {
    const CountedClass& last = classes.rbegin()->second;
    if (is_plus_group(last) && (plus == nullptr || last.label.length < plus->label.length))
      plus = &last;
  }
  CountedClasses pooled;
  bool is_widened = false;
  for (const auto& [name, classes] : samples) {
    for (const auto& [length, each] : classes) {
      // A class that is named for its upper edge lies below a plus group of the same length.
      const bool is_within = plus != nullptr && (position == 1.0 ? length > plus->label.length
                                                                 : length >= plus->label.length);
      is_widened =
          is_widened || (is_within && (length > plus->label.length || !is_plus_group(each)));
      add_to_class(pooled, is_within ? CountedClass{plus->label, each.count, plus->place} : each);
    }
  }
  if (is_widened) {
    notices.push_back(
        {plus->place,
         "this plus group includes the longer animals of the samples that are pooled with it"});
  }
  return pooled;
}

std::vector<PooledTail> pooled_tails(const PooledSamples& samples, const LengthSample& pooled,
                                     LabelPosition position) {
  constexpr std::ptrdiff_t kTailClasses = 24;
  std::vector<PooledTail> tails;
  if (samples.size() < 2) return tails;
  const assess::LengthClass& first = pooled.classes.front();
  const auto class_of = [&](const CountedClass& each) {
    const bool is_upper = position == 1.0 && each.label.form == ClassLabel::Form::point;
    const double steps = (each.label.length - first.low) / (first.high - first.low);
    return std::clamp(static_cast<std::ptrdiff_t>(std::floor(steps + (is_upper ? -0.02 : 0.02))),
                      std::ptrdiff_t{0}, std::ssize(pooled.classes) - 1);
  };
  for (const auto& [name, classes] : samples) {
    const auto last = std::find_if(classes.rbegin(), classes.rend(),
                                   [](const auto& each) { return each.second.count > 0; });
    if (last == classes.rend() || is_plus_group(last->second)) continue;
    const std::ptrdiff_t end = class_of(last->second) + 1;
    const std::ptrdiff_t start = std::max(class_of(classes.begin()->second), end - kTailClasses);
    PooledTail tail{name, {pooled.classes.begin() + start, pooled.classes.begin() + end}};
    for (assess::LengthClass& each : tail.classes) each.count = 0.0;
    for (auto at = last; at != classes.rend() && class_of(at->second) >= start; ++at) {
      tail.classes[static_cast<std::size_t>(class_of(at->second) - start)].count +=
          at->second.count;
    }
    tails.push_back(std::move(tail));
  }
  return tails;
}

}  // namespace seamark::input
