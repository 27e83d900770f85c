#include "input/assess/lengths/classes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "formats/cell_text.hpp"

namespace seamark::input {
namespace {

using Form = ClassLabel::Form;

constexpr double kMostLengthClasses = 10000;

bool is_whole_step(double steps) { return std::abs(steps - std::round(steps)) <= 0.01; }

std::optional<double> label_length(std::string_view text) {
  const std::optional<double> length = plain_number(without_padding(text));
  return length && *length >= 0 && *length <= 1e9 ? length : std::nullopt;
}

/// The least step between the lengths of closed classes, or 0 if there is only one.
double least_step(const CountedClasses& counted) {
  double step = 0.0;
  for (auto at = std::next(counted.begin()); at != counted.end(); ++at) {
    const double gap = at->first - std::prev(at)->first;
    if (at->second.label.form != Form::and_over && (step == 0.0 || gap < step)) step = gap;
  }
  return step;
}

/// The step to which the lengths were measured, or 0 if they show none.
double measuring_step(const CountedClasses& counted) {
  const double least = least_step(counted);
  if (least == 0.0) return 0.0;
  // The whole range gives the step with less rounding error than one gap does.
  const double range = counted.rbegin()->first - counted.begin()->first;
  const double step = range / std::round(range / least);
  const auto is_on_step = [&](const auto& each) {
    return is_whole_step((each.first - counted.begin()->first) / step);
  };
  return std::all_of(counted.begin(), counted.end(), is_on_step) ? step : 0.0;
}

void count_into(LengthSample& sample, double start, double width, double index,
                const CountedClass& counted) {
  if (index > kMostLengthClasses)
    throw InputError(counted.place, "the classes must number at most 10,000");
  while (static_cast<double>(sample.classes.size()) <= index) {
    const double low = start + width * static_cast<double>(sample.classes.size());
    sample.classes.push_back({low, low + width, 0.0});
  }
  sample.classes.back().count += counted.count;
}

}  // namespace

std::optional<ClassLabel> class_label(std::string_view cell) {
  const auto open = [](Form form, std::string_view rest) -> std::optional<ClassLabel> {
    const std::optional<double> length = label_length(rest);
    return length ? std::optional(ClassLabel{form, *length}) : std::nullopt;
  };
  if (const auto point = open(Form::point, cell)) return point;
  for (const std::string_view sign : {">=", "\u2265", ">"}) {
    if (cell.starts_with(sign)) return open(Form::and_over, cell.substr(sign.size()));
  }
  for (const std::string_view sign : {"<=", "\u2264", "<"}) {
    if (cell.starts_with(sign)) return open(Form::under, cell.substr(sign.size()));
  }
  for (const std::string_view sign : {"+", "plus", "and over", "or more"}) {
    if (cell.ends_with(sign))
      return open(Form::and_over, cell.substr(0, cell.size() - sign.size()));
  }
  const bool is_interval = cell.size() > 2 && cell.find_first_of("[(") == 0 &&
                           cell.find_last_of("])[") == cell.size() - 1;
  if (is_interval) cell = cell.substr(1, cell.size() - 2);
  for (const std::string_view joint :
       {"-<", "- <", "-", "\u2013", "\u2014", "to", "_", is_interval ? "," : "-"}) {
    const std::size_t at = cell.find(joint);
    if (at == std::string_view::npos) continue;
    const std::optional<double> low = label_length(cell.substr(0, at));
    const std::optional<double> high =
        plain_number(without_padding(cell.substr(at + joint.size())));
    if (!low || !high || *high <= *low) return std::nullopt;
    return std::isinf(*high) ? ClassLabel{Form::and_over, *low}
                             : ClassLabel{Form::range, *low, *high - *low};
  }
  return std::nullopt;
}

LengthSample even_classes(const CountedClasses& counted, LabelPosition position) {
  const CountedClass& first = counted.begin()->second;
  if (counted.size() < 3)
    throw InputError(first.place, "a catch curve needs at least 3 length classes");
  double width = least_step(counted);
  if (first.label.form == Form::range) {
    position = 0.0;
    // 80-84 is followed by 85-89, so a span may fall short of the width by up to 1.
    if (width > first.label.span + 1.001 ||
        (first.label.span < 0.5 && width > 1.5 * first.label.span))
      width = first.label.span;
  }
  LengthSample sample;
  for (const auto& [length, each] : counted) {
    sample.last_is_open = each.label.form == Form::and_over;
    if (sample.last_is_open && length != counted.rbegin()->first) {
      throw InputError(each.place, "only the longest class can be a plus group");
    }
    double steps = (length - first.label.length) / width;
    // A plus group is named for its lower edge, even where the other classes are not.
    if (sample.last_is_open && (position == 1.0 || !is_whole_step(steps))) steps += position;
    const bool is_alike =
        sample.last_is_open || (std::abs(each.label.span - first.label.span) <= 0.01 * width &&
                                each.label.span <= 1.01 * width);
    if (!is_whole_step(steps) || !is_alike)
      throw InputError(each.place, "the classes must have one width");
    count_into(sample, first.label.length - position * width, width, std::round(steps), each);
  }
  return sample;
}

LengthSample wider_classes(const CountedClasses& counted, LabelPosition position, double width) {
  constexpr double kFineSteps = 10;  ///< With so many in a class, the step is of no account.
  const CountedClass& first = counted.begin()->second;
  const auto is_point = [](const auto& each) { return each.second.label.form == Form::point; };
  if (!std::all_of(counted.begin(), counted.end(), is_point)) {
    throw InputError({"--class-width"},
                     "cannot be used where the classes are labelled as ranges or plus groups");
  }
  const auto index_of = [&](double length) { return std::floor(length / width + 1e-6); };
  const double origin = index_of(first.label.length);
  double start = origin * width;
  if (const double step = measuring_step(counted); step * (kFineSteps - 0.5) > width) {
    if (!is_whole_step(width / step) || width < step / 2) {
      throw InputError({"--class-width"},
                       "must be a multiple of the step between the table's lengths");
    }
    start = first.label.length -
            step * (std::floor((first.label.length - start) / step + 1e-6) + position);
  }
  LengthSample sample;
  for (const auto& [length, each] : counted)
    count_into(sample, start, width, index_of(length) - origin, each);
  return sample;
}

double fitting_width(const CountedClasses& counted) {
  constexpr double kEnoughClasses = 40;
  constexpr double kAmpleCount = 30;
  const double range = counted.rbegin()->first - counted.begin()->first;
  if (range == 0.0)
    throw InputError(counted.begin()->second.place,
                     "a catch curve needs at least 3 length classes");
  double animals = 0.0;
  for (const auto& each : counted) animals += each.second.count;
  const double step = measuring_step(counted);
  if (step > 0 &&
      range / step <= std::clamp(animals / kAmpleCount, kEnoughClasses, 2 * kEnoughClasses))
    return step;
  const bool is_coarse = step * 10 * kEnoughClasses > range;
  const double unit =
      is_coarse ? step : std::pow(10.0, std::floor(std::log10(range / kEnoughClasses)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (range / (multiple * unit) <= kEnoughClasses) return multiple * unit;
  }
  return 10 * unit;
}

}  // namespace seamark::input
