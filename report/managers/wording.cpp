#include "report/managers/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "results/scoring/ties.hpp"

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

double as_drawn(double value) {
  return std::isfinite(value)
             ? std::stod(fmt::format("{:.5g}", std::abs(value) < 1e-300 ? 0.0 : value))
             : value;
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

std::string plain_value(const results::Measure& measure, double value,
                        const std::vector<double>& bars) {
  if (!std::isfinite(value)) return number(value);
  const bool percent = is_percent(measure);
  const auto rounded = [&](double each, int more) {
    return percent ? fmt::format("{:.{}f}%", 100.0 * each, more) : number(each, 3 + more);
  };
  constexpr int kMostExtraDigits = 4;
  int more = 0;
  const auto is_blurred = [&](double bar) {
    return !results::is_tie(value, bar) && rounded(value, more) == rounded(bar, more);
  };
  while (more < kMostExtraDigits && std::ranges::any_of(bars, is_blurred)) ++more;
  if (percent && more == 0 && value > 0.0 && value < 0.005) return "<1%";
  if (measure.is_probability && more == 0 && value >= 0.995 && !results::is_tie(value, 1.0))
    return ">99%";
  return rounded(value, more);
}

std::string plain_bar(const results::Measure& measure, const results::Objective& objective) {
  const auto level = [&](double bar) {
    return is_percent(measure) ? number(100.0 * bar, 6) + "%" : number(bar, 6);
  };
  const std::string unit = measure.unit.empty() ? "" : " " + measure.unit;
  if (objective.at_least && objective.at_most)
    return "From " + level(*objective.at_least) + " to " + level(*objective.at_most) + unit;
  return (objective.at_least ? "At least " + level(*objective.at_least)
                             : "At most " + level(objective.at_most.value_or(0.0))) +
         unit;
}

std::vector<double> bars_on(const results::Scorecard& card, std::size_t measure) {
  std::vector<double> bars;
  for (const results::Objective& objective : card.objectives) {
    if (objective.metric != card.measures[measure].name) continue;
    if (objective.at_least) bars.push_back(*objective.at_least);
    if (objective.at_most) bars.push_back(*objective.at_most);
  }
  return bars;
}

std::string with_stop(std::string sentence) {
  if (!sentence.empty() && std::string_view(".!?").find(sentence.back()) == std::string_view::npos)
    sentence += '.';
  return sentence;
}

double merit(const results::Measure& measure, double value) {
  return measure.higher_is_better ? value : -value;
}

Html value_cell(double value, const Html& shown, const std::string& beneath,
                Attributes attributes) {
  attributes.emplace_back("data-value", in_full(value));
  return element("div", attributes, beneath.empty() ? shown : shown + tag("small", beneath));
}

}  // namespace seamark::report
