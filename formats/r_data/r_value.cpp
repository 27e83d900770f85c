#include <algorithm>
#include <cmath>
#include "formats/r_data/r_data.hpp"

namespace seamark {
namespace {

const RValue& r_value_named(const std::vector<RValue>& values, std::string_view wanted) {
  static const RValue none;
  const auto found = std::ranges::find(values, wanted, &RValue::name);
  return found == values.end() ? none : *found;
}

}  // namespace

const RValue& RValue::item(std::string_view wanted) const { return r_value_named(items, wanted); }

const RValue& RValue::attribute(std::string_view wanted) const {
  return r_value_named(attributes, wanted);
}

std::vector<std::size_t> RValue::shape() const {
  const auto count = static_cast<double>(numbers.size());
  std::vector<std::size_t> axes;
  double product = 1.0;
  for (const double length : attribute("dim").numbers) {
    if (!(length >= 1.0 && length <= count) || length != std::floor(length))
      return {numbers.size()};
    axes.push_back(static_cast<std::size_t>(length));
    product *= length;
  }
  return !axes.empty() && product == count ? axes : std::vector{numbers.size()};
}

}  // namespace seamark
