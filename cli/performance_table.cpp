#include "cli/performance_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/console.hpp"

namespace seamark::cli {
namespace {

using results::Estimate;
using results::Measure;
using results::Summary;

Table tidy_table(const Summary& summary) {
  Table table{{"mp", "metric", "value", "se"}};
  for (std::size_t p = 0; p < summary.procedures.size(); ++p) {
    for (std::size_t m = 0; m < summary.measures.size(); ++m) {
      const Estimate& estimate = summary.estimates[p][m];
      table.rows.push_back({summary.procedures[p], summary.measures[m].name, estimate.mean(),
                            estimate.standard_error()});
    }
  }
  return table;
}

/// Three decimals, except that "never" and "always" are not reached by rounding.
std::string rounded_mean(double mean) {
  if (std::isnan(mean)) return "NA";
  if (mean > 0.0 && mean < 0.0005) return "<0.001";
  if (mean >= 0.9995 && mean < 1.0) return ">0.999";
  return fmt::format("{:.3f}", mean);
}

std::string rounded_error(double error) {
  return std::isnan(error) ? "NA" : fmt::format("±{:.3f}", error);
}

std::string heading(const Measure& measure) {
  return measure.name == "failed_advice" ? "failed" : measure.name;  // To fit a screen.
}

/// Two lines for each procedure: its means, and their standard errors beneath.
Table managers_table(const Summary& summary, const std::vector<std::string>& references) {
  Table table{{"Procedure"}, {}, 1};
  for (const Measure& measure : summary.measures) table.columns.push_back(heading(measure));
  for (std::size_t p = 0; p < summary.procedures.size(); ++p) {
    const std::string& name = summary.procedures[p];
    const bool sees_truth =
        std::find(references.begin(), references.end(), name) != references.end();
    std::vector<Cell> means{sees_truth ? name + " *" : name};
    std::vector<Cell> errors{std::string()};
    for (const Estimate& estimate : summary.estimates[p]) {
      means.emplace_back(rounded_mean(estimate.mean()));
      errors.emplace_back(rounded_error(estimate.standard_error()));
    }
    table.rows.push_back(std::move(means));
    table.rows.push_back(std::move(errors));
  }
  return table;
}

std::string heading_of(const Summary& summary, const results::Provenance& provenance) {
  return fmt::format("{}{} simulation{} of {}-{}, seed {}\n\n",
                     provenance.name.empty() ? "" : printable(provenance.name) + ": ", summary.nsim,
                     summary.nsim == 1 ? "" : "s", summary.last_historical_year + 1,
                     summary.last_historical_year + summary.proyears, provenance.seed);
}

std::string legend_of(const Summary& summary, bool has_references) {
  std::size_t width = 0;
  for (const Measure& measure : summary.measures) width = std::max(width, heading(measure).size());
  const auto entry = [&](const std::string& name, const std::string& meaning) {
    return wrapped(fmt::format("  {:<{}}  ", printable(name), width), meaning);
  };
  std::string text = "\nEach value is a mean over the simulations.\n";
  for (const Measure& measure : summary.measures) text += entry(heading(measure), measure.meaning);
  text += entry("±", "Monte Carlo standard error: the part of the value that is down to chance");
  text += entry("MSY", "Maximum sustainable yield; FMSY is the fishing mortality F that gives it");
  text +=
      entry("", "The reference yield is the best that a constant F could give in that simulation");
  if (has_references) {
    text += entry("*", "A yardstick that sees the true stock, which no real procedure can");
  }
  return text;
}

}  // namespace

void print_performance(const Summary& summary, const results::Provenance& provenance,
                       Format format) {
  const std::vector<std::string> caveats = results::caveats(summary);
  if (format != Format::table) {
    print(render(tidy_table(summary), format));
    for (const std::string& caveat : caveats) print_warning(caveat);
    return;
  }
  print(heading_of(summary, provenance));
  print(render(managers_table(summary, provenance.reference_procedures), format));
  if (!caveats.empty()) print("\nBefore relying on this table:\n");
  for (const std::string& caveat : caveats) print(wrapped("  - ", caveat));
  print(legend_of(summary, !provenance.reference_procedures.empty()));
}

}  // namespace seamark::cli
