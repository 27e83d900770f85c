#include "report/managers/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "report/kit/html.hpp"

namespace seamark::report {
namespace {

using results::Statistic;

const std::map<std::string, std::string>& built_in_labels() {
  static const std::map<std::string, std::string> labels{
      {"P10", "Chance that the stock stays above a tenth of its target in any one year"},
      {"P50", "Chance that the stock stays above half its target in any one year"},
      {"P100", "Chance that the stock is above its target"},
      {"PNOF", "Chance of no overfishing"},
      {"PGK", "Chance of a healthy stock with no overfishing"},
      {"STY", "Chance of a good catch in the first ten years"},
      {"LTY", "Chance of a good catch in the last ten years"},
      {"Yield", "Average catch, as a share of the best long-term catch"},
      {"AAVY", "Chance that catches change by under 20% a year"},
      {"AAVE", "Chance that fishing effort changes by under 20% a year"},
      {"failed_advice", "Share of decisions with no valid advice"},
      {"shortfall", "Share of years when the quota could not be caught"},
      {"f_at_cap", "Share of years with fishing at the model's cap"}};
  return labels;
}

struct QuantityWords {
  std::string subject;         ///< As in "that the stock is".
  std::string noun;            ///< As in "average stock size".
  std::string yardstick = {};  ///< What it is a share of, if it is one.
};

std::string last_part(const std::string& path) { return path.substr(path.rfind('/') + 1); }

/// A divisor is "its" level only to the series that it is a level of.
std::string yardstick_of(const std::string& path, const std::string& series,
                         const std::string& today) {
  struct Divisor {
    const char* series;
    const char* as_its_own;
    const char* otherwise;
  };
  static const std::map<std::string, Divisor> known{
      {"SSB0", {"ssb", "its unfished level", "the whole unfished spawning stock"}},
      {"B0", {"biomass", "its unfished level", "the whole unfished biomass"}},
      {"R0", {"recruits", "its unfished level", "unfished recruitment"}},
      {"ssb_unfished",
       {"ssb", "what it would be unfished", "the whole spawning stock if unfished"}},
      {"SSBMSY", {"ssb", "its long-term target", "the whole spawning stock's long-term target"}},
      {"BMSY", {"biomass", "its long-term target", "the long-term target for total biomass"}},
      {"FMSY", {"F", "its long-term target", "the long-term target for all fishing pressure"}},
      {"RefY", {"", "", "the best long-term catch"}},
      {"MSY", {"", "", "the maximum sustainable yield"}}};
  if (path.starts_with("/history/")) return today;
  const auto found = known.find(last_part(path));
  if (found == known.end()) return last_part(path);
  return series == found->second.series ? found->second.as_its_own : found->second.otherwise;
}

QuantityWords words_for(const results::Quantity& quantity, const results::Layout& layout) {
  const std::string today = layout.history_years.empty()
                                ? "its last historical level"
                                : fmt::format("its {} level", layout.history_years.back());
  const std::map<std::string, QuantityWords> known{
      {"ssb", {"the stock", "stock size"}},
      {"ssb_ssbmsy", {"the stock", "stock size", "its target"}},
      {"biomass", {"total biomass", "total biomass"}},
      {"vulnerable", {"the fishable stock", "fishable stock"}},
      {"landings", {"the catch", "catch"}},
      {"removals", {"the catch with discards", "catch with discards"}},
      {"F", {"fishing pressure", "fishing pressure"}},
      {"f_fmsy", {"fishing pressure", "fishing pressure", "its target"}},
      {"effort", {"fishing effort", "fishing effort", today}},
      {"tac", {"the TAC", "TAC"}},
      {"recruits", {"recruitment", "recruitment"}},
      {"spr", {"spawning potential", "spawning potential", "its unfished level"}},
      {"ssb_unfished", {"the unfished stock", "unfished stock size"}}};
  const std::string series = last_part(quantity.series);
  const std::string whole = series.substr(0, series.find("_by_"));
  QuantityWords words = known.contains(whole) ? known.at(whole) : QuantityWords{whole, whole};
  std::string part;
  if (series.ends_with("_by_area")) part = fmt::format(" in area {}", quantity.part + 1);
  if (series.ends_with("_by_sex")) part = fmt::format(" of {}s", layout.sexes.at(quantity.part));
  if (series.ends_with("_by_fleet"))
    part = fmt::format(" of the {} fleet", layout.fleets.at(quantity.part));
  words.subject += part;
  words.noun += part;
  if (!quantity.relative_to.empty()) {
    // A ratio of a ratio has no plain name of its own.
    if (!words.yardstick.empty() && !quantity.relative_to.starts_with("/history/"))
      words.subject = words.noun = series;
    words.yardstick = yardstick_of(quantity.relative_to, series, today);
  }
  return words;
}

/// Such as "above 20% of its unfished level".
std::string thresholds_of(const results::Metric& metric, const QuantityWords& words,
                          const std::string& unit) {
  const bool is_change = metric.statistic == Statistic::mean_change;
  const bool is_share = is_change || !words.yardstick.empty();
  std::vector<std::string> parts;
  for (const results::Term& term : metric.terms) {
    const bool is_above = term.side == results::Side::above;
    const char* side = is_change ? (is_above ? "over" : "under") : (is_above ? "above" : "below");
    if (is_share && !is_change && metric.terms.size() == 1 && term.threshold == 1.0)
      return side + (" " + words.yardstick);
    parts.push_back(fmt::format(
        "{} {}", side,
        is_share ? number(100.0 * term.threshold, 6) + "%" : number(term.threshold, 6)));
  }
  if (is_change) return listed(parts);
  return listed(parts) + (is_share ? " of " + words.yardstick : unit.empty() ? "" : " " + unit);
}

/// In these, {0} is the quantity, {1} the thresholds, and {2} and {3} the years, after "in" and
/// "of".
const char* chance_wording(Statistic statistic) {
  switch (statistic) {
    case Statistic::each_year:
      return "Chance that {0} is {1} in any one year{3}";
    case Statistic::every_year:
      return "Chance that {0} stays {1} in every year{3}";
    case Statistic::any_year:
      return "Chance that {0} is ever {1}{2}";
    case Statistic::worst_year:
      return "Chance that {0} is {1}, in the year{3} when that is likeliest";
    case Statistic::median:
      return "Chance that {0} is {1} in a typical year{3}";
    case Statistic::min:
      return "Chance that {0} at its lowest{2} is {1}";
    case Statistic::max:
      return "Chance that {0} at its highest{2} is {1}";
    case Statistic::last:
      return "Chance that {0} is {1}{2}";
    case Statistic::sum:
      return "Chance that {0}, summed over the years{3}, is {1}";
    case Statistic::mean_change:
      return "Chance that {0} changes by {1} a year{2}";
    default:
      return "Chance that {0} is on average {1}{2}";
  }
}

const char* amount_wording(Statistic statistic) {
  switch (statistic) {
    case Statistic::median:
      return "typical {0}{2}";
    case Statistic::min:
      return "lowest {0}{2}";
    case Statistic::max:
      return "highest {0}{2}";
    case Statistic::last:
      return "{0}{2}";
    case Statistic::sum:
      return "total {0}{2}";
    case Statistic::mean_change:
      return "average yearly change in {0}{2}";
    default:
      return "average {0}{2}";
  }
}

/// Empty for the whole projection.
std::string years_of(const results::Metric& metric, const results::Layout& layout) {
  const results::Window window = results::window_of(metric.years, layout);
  const bool is_last = metric.statistic == Statistic::last;
  if (window.size == 0 || (window.size == layout.projection_years.size() && !is_last)) return "";
  const int last = layout.projection_years.at(window.start + window.size - 1);
  if (is_last || window.size == 1) return std::to_string(last);
  return fmt::format("{}–{}", layout.projection_years.at(window.start), last);
}

/// It says what a future that never gets there counts as, because that shortens an average.
std::string time_wording(const results::Metric& metric, const QuantityWords& words,
                         const results::Layout& layout) {
  const std::string years = years_of(metric, layout);
  return fmt::format("Years after {} until {} is first {}{}, counting never as {}",
                     layout.projection_years.front() - 1, words.subject,
                     thresholds_of(metric, words, metric.threshold_unit),
                     years.empty() ? "" : " in " + years, metric.never(layout));
}

/// What is measured in one future.
std::string score_wording(const results::Metric& metric, const results::Layout& layout) {
  const results::Quantity& quantity = metric.terms.front().quantity;
  const QuantityWords words = words_for(quantity, layout);
  if (metric.statistic == Statistic::first_year) return time_wording(metric, words, layout);
  const std::string years = years_of(metric, layout);
  const bool is_chance = metric.is_probability();
  std::string label = fmt::format(
      fmt::runtime(is_chance ? chance_wording(metric.statistic) : amount_wording(metric.statistic)),
      is_chance ? words.subject : words.noun,
      is_chance ? thresholds_of(metric, words, metric.threshold_unit) : "",
      years.empty() ? "" : " in " + years, years.empty() ? "" : " of " + years);
  label.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(label.front())));
  if (!is_chance && !words.yardstick.empty() && metric.statistic != Statistic::mean_change)
    label += ", as a share of " + words.yardstick;
  if (!metric.unit.empty()) label += " (" + metric.unit + ")";
  return label;
}

std::string label_of(const results::Metric& metric, const results::Layout& layout) {
  if (!metric.label.empty()) return metric.label;
  std::string label = score_wording(metric, layout);
  if (metric.quantile == 0.5) return label + ", in the median future";
  if (!metric.quantile) return label;
  const bool is_low = *metric.quantile < 0.5;
  return label + fmt::format(", with {}% of futures {}",
                             number(100.0 * (is_low ? *metric.quantile : 1.0 - *metric.quantile)),
                             is_low ? "lower" : "higher");
}

}  // namespace

std::vector<std::string> plain_labels(const results::Performance& performance,
                                      const results::Layout& layout) {
  const std::vector<results::Measure>& measures = performance.scorecard().measures;
  std::vector<std::string> labels;
  for (std::size_t m = 0; m < measures.size(); ++m) {
    std::string label = measures[m].is_users ? label_of(*performance.metric(m), layout)
                                             : built_in_labels().at(measures[m].name);
    if (std::ranges::count(labels, label) > 0) label += " (" + measures[m].name + ")";
    labels.push_back(label);
  }
  return labels;
}

}  // namespace seamark::report
