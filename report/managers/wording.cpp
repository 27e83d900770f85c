#include "report/managers/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::report {

std::string counted(std::int64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", number(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

Html not_stored(const results::Layout& layout, const std::string& figure,
                const std::vector<std::string>& series) {
  std::vector<std::string> lacking;
  for (const std::string& name : series) {
    const bool past = layout.find("/history/" + name) >= 0;
    const bool future = layout.find("/projection/" + name) >= 0;
    if (!past && !future) lacking.push_back(name);
    if (past != future) lacking.push_back((past ? "projection/" : "history/") + name);
  }
  if (lacking.empty()) return {};
  return note(figure + " is not drawn, because the study did not store " + listed(lacking) + ".");
}

std::string shown_value(double value) {
  if (value > 0.0 && value < 0.0005) return "<0.001";
  if (value >= 0.9995 && value < 1.0) return ">0.999";
  return std::abs(value) < 100.0 ? fmt::format("{:.3f}", value) : number(value, 4);
}

std::string shown_amount(double amount) {
  const double size = std::abs(amount);
  if (size > 0.0 && size < 0.0005) return number(amount, 1);
  return size < 100.0 ? fmt::format("{:.3f}", amount) : number(amount, 4);
}

std::string shown_error(double value, double se) {
  const bool is_rounding = se < 1e-9 * std::max(1.0, std::abs(value));
  return "±" + shown_amount(is_rounding ? 0.0 : se);
}

std::string in_full(double value) {
  if (std::isinf(value)) return value > 0.0 ? "Infinity" : "-Infinity";
  return std::isnan(value) ? "NaN" : fmt::format("{}", value);
}

Html metric_name(const results::Measure& measure) {
  Html name;  // It may wrap after an underscore, to keep its column narrow.
  for (const char c : measure.name) {
    name += c == '_' ? Html::trusted("_<wbr>") : Html(std::string(1, c));
  }
  return element("abbr", {{"title", measure.meaning}}, name);
}

Axis metric_axis(const results::Measure& measure) {
  if (!measure.unit.empty()) return {measure.name, measure.unit};
  return {measure.name, measure.is_probability ? "proportion" : "ratio"};
}

double merit(const results::Measure& measure, double value) {
  return measure.higher_is_better ? value : -value;
}

Html value_cell(double value, const Html& shown, const std::string& beneath,
                Attributes attributes) {
  attributes.emplace_back("data-value", in_full(value));
  return element("div", attributes, shown + tag("small", beneath));
}

}  // namespace seamark::report
