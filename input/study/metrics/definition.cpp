// A metric's statistic and thresholds, and its definition in words.
#include <fmt/format.h>

#include <array>

#include "input/percentage.hpp"
#include "input/study/metrics/parts.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

using results::Statistic;

/// In the wordings, {0} is the quantity, {1} the years and {2} the thresholds.
struct NamedStatistic {
  const char* name;
  Statistic statistic;
  const char* alone;  ///< Null if it needs a threshold.
  const char* with_threshold;
};

// clang-format off
constexpr auto kNamedStatistics = std::to_array<NamedStatistic>({
    {"share", Statistic::each_year, nullptr, "Share of years in {1} with {0} {2}"},
    {"mean", Statistic::mean, "Mean {0} in {1}", "Chance of mean {0} {2} in {1}"},
    {"every_year", Statistic::every_year, nullptr, "Chance of {0} {2} in every year of {1}"},
    {"any_year", Statistic::any_year, nullptr, "Chance of {0} {2} in at least one year of {1}"},
    {"median", Statistic::median, "Median {0} in {1}", "Chance of median {0} {2} in {1}"},
    {"min", Statistic::min, "Lowest {0} in {1}", "Chance that the lowest {0} in {1} is {2}"},
    {"max", Statistic::max, "Highest {0} in {1}", "Chance that the highest {0} in {1} is {2}"},
    {"last", Statistic::last, "Value of {0} in {1}", "Chance of {0} {2} in {1}"},
    {"sum", Statistic::sum, "Total {0} over {1}", "Chance of total {0} {2} over {1}"},
    {"mean_change", Statistic::mean_change, "Mean proportional yearly change in {0} over {1}",
     "Chance that the mean proportional yearly change in {0} over {1} is {2}"},
    {"risk1", Statistic::each_year, nullptr, "ICES risk 1: mean yearly chance of {0} {2} in {1}"},
    {"risk2", Statistic::any_year, nullptr, "ICES risk 2: chance of {0} {2} at least once in {1}"},
    {"risk3", Statistic::worst_year, nullptr,
     "ICES risk 3: highest yearly chance of {0} {2} in {1}"},
    {"first_year", Statistic::first_year, nullptr, "First projection year with {0} {2} in {1}"},
});
// clang-format on

const NamedStatistic& read_statistic(const Node& entry, bool has_threshold, Findings& findings) {
  const NamedStatistic& usual = kNamedStatistics.at(has_threshold ? 0 : 1);
  const Node* node = entry.find("statistic");
  if (node == nullptr) return usual;
  const std::optional<std::size_t> choice = read_one_of(*node, statistic_names(), findings);
  if (!choice) return usual;
  if (has_threshold || kNamedStatistics.at(*choice).alone != nullptr) {
    return kNamedStatistics.at(*choice);
  }
  findings.error(node->place, node->text + " needs a threshold: give `above` or `below`");
  return usual;
}

double highest_credible_threshold(const QuantityReading& measured, const results::Metric& metric) {
  if (metric.statistic == Statistic::sum) return HUGE_VAL;
  return metric.statistic == Statistic::mean_change ? 2.0 : measured.highest_threshold;
}

bool is_plain_biomass(const QuantityReading& measured, const results::Metric& metric) {
  const results::Quantity& quantity = measured.quantity;
  return quantity.relative_to.empty() && metric.statistic != Statistic::mean_change &&
         (quantity.series == "/projection/ssb" || quantity.series == "/projection/biomass");
}

/// Adds a term for each threshold, and gives their words.
std::string read_thresholds(const Node& entry, const QuantityReading& measured,
                            results::Metric& metric, Findings& findings) {
  std::string words;
  for (const results::Side side : {results::Side::above, results::Side::below}) {
    const Node* node = entry.find(side == results::Side::above ? "above" : "below");
    if (node == nullptr) continue;
    const std::optional<double> value = read_number(*node, findings);
    if (value && !metric.terms.empty() && *value <= metric.terms.front().threshold) {
      findings.error(node->place, "must be greater than `above`, or no value could meet both");
    }
    if (value > highest_credible_threshold(measured, metric))
      findings.warn(node->place, as_percentage(*value));
    if (value > 0.0 && value < 1.0 && is_plain_biomass(measured, metric)) {
      findings.warn(node->place,
                    "is a weight here; for a share of the unfished stock, give "
                    "`relative_to`, or use the quantity ssb_ssb0 or biomass_b0");
    }
    metric.terms.push_back({measured.quantity, side, value.value_or(0.0)});
    words += fmt::format("{}{} {}", words.empty() ? "" : " and ", node->name, value.value_or(0.0));
  }
  return words;
}

std::optional<double> read_across(const Node& node, Findings& findings) {
  if (node.text == "mean") return std::nullopt;
  if (node.text == "median") return 0.5;
  if (parse_number(node.text)) return read_number(node, {0.0, 1.0, true, true}, findings);
  findings.error(node.place,
                 "expected mean, median or a quantile such as 0.05, but found " + node.describe());
  return std::nullopt;
}

bool usually_higher_is_better(const results::Metric& metric, const QuantityReading& measured,
                              std::string_view statistic) {
  if (statistic.starts_with("risk")) return false;
  const bool more_is_good = measured.higher_is_better && metric.statistic != Statistic::mean_change;
  const bool is_wanted = metric.terms.size() > 1 ||
                         more_is_good != (metric.terms.front().side == results::Side::below);
  return is_wanted != (metric.statistic == Statistic::first_year);  // The sooner, the better.
}

}  // namespace

std::vector<std::string> statistic_names() {
  std::vector<std::string> names;
  names.reserve(kNamedStatistics.size());
  for (const NamedStatistic& named : kNamedStatistics) names.emplace_back(named.name);
  return names;
}

const std::vector<std::string>& metric_definition_keys() {
  static const std::vector<std::string> keys{
      "quantity",       "relative_to", "area",  "sex",   "fleet",  "years",
      "calendar_years", "statistic",   "above", "below", "across", "better"};
  return keys;
}

results::Metric read_metric_definition(const Node& entry, const results::Layout& layout,
                                       Findings& findings) {
  const bool has_threshold = entry.find("above") != nullptr || entry.find("below") != nullptr;
  const QuantityReading measured =
      read_quantity(entry, layout, findings).value_or(QuantityReading{});
  const NamedStatistic& named = read_statistic(entry, has_threshold, findings);
  const YearsReading range =
      read_metric_years(entry, layout, named.statistic == Statistic::last, findings);
  results::Metric metric{.statistic = named.statistic, .years = range.years};
  const bool is_change = named.statistic == Statistic::mean_change;
  if (is_change && range.years.first == range.years.last) {
    findings.error(entry.place_of("years"), "mean_change needs at least two years");
  }

  std::string thresholds = read_thresholds(entry, measured, metric, findings);
  const std::string unit = is_change ? "" : measured.unit;
  metric.threshold_unit = unit;
  if (!has_threshold) {
    metric.terms.push_back({measured.quantity});
    metric.unit = unit;
  }
  if (!unit.empty()) thresholds += " (" + unit + ")";
  metric.meaning = fmt::format(fmt::runtime(has_threshold ? named.with_threshold : named.alone),
                               measured.words, range.words, thresholds);
  if (!metric.unit.empty()) metric.meaning += " (" + unit + ")";
  if (named.statistic == Statistic::first_year) {
    metric.unit = "years";
    metric.meaning += fmt::format(", or {} if there is none", metric.never(layout));
  }

  if (const Node* across = entry.find("across")) {
    metric.quantile = read_across(*across, findings);
    if (metric.quantile && metric.is_probability() && std::string_view(named.name) != "share") {
      findings.error(across->place, "must be mean here, because this metric is a probability");
    }
  }
  metric.higher_is_better = usually_higher_is_better(metric, measured, named.name);
  if (const Node* better = entry.find("better")) {
    metric.higher_is_better = read_one_of(*better, {"higher", "lower"}, findings) == 0U;
  }
  return metric;
}

}  // namespace seamark::input
