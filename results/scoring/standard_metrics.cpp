// The metrics that every run reports. Their names are those in use with DLMtool and MSEtool.
#include "results/scoring/metrics.hpp"

namespace seamark::results {

const std::vector<Metric>& standard_metrics() {
  static const std::vector<Metric> metrics = [] {
    const Quantity stock{"/projection/ssb_ssbmsy", ""};
    const Quantity fishing{"/projection/f_fmsy", ""};
    const Quantity yield{"/projection/landings", "/reference/RefY"};
    const Quantity landings{"/projection/landings", ""};
    const Quantity effort{"/projection/effort", ""};
    using enum Statistic;
    using enum Side;
    return std::vector<Metric>{
        {"P10",
         "Share of years with spawning biomass above 10% of its level at MSY",
         each_year,
         {{stock, above, 0.1}}},
        {"P50",
         "Share of years with spawning biomass above 50% of its level at MSY",
         each_year,
         {{stock, above, 0.5}}},
        {"P100",
         "Share of years with spawning biomass above its level at MSY",
         each_year,
         {{stock, above, 1.0}}},
        {"PNOF",
         "Share of years without overfishing: F is at most FMSY",
         each_year,
         {{fishing, below, 1.0}}},
        {"PGK",
         "Share of years with spawning biomass above its level at MSY and no overfishing",
         each_year,
         {{stock, above, 1.0}, {fishing, below, 1.0}}},
        {"STY",
         "Share of the first ten years with landings above half the reference yield",
         each_year,
         {{yield, above, 0.5}},
         {1, 10}},
        {"LTY",
         "Share of the last ten years with landings above half the reference yield",
         each_year,
         {{yield, above, 0.5}},
         {-10, -1}},
        {"Yield", "Average landings as a fraction of the reference yield", mean, {{yield}}},
        {"AAVY",
         "Chance that landings change by less than 20% a year on average",
         mean_change,
         {{landings, below, 0.2}}},
        {"AAVE",
         "Chance that effort changes by less than 20% a year on average",
         mean_change,
         {{effort, below, 0.2}}},
    };
  }();
  return metrics;
}

bool allows_for_ties(const Layout& layout) {
  const int field = layout.find("/metrics/PNOF");
  return field < 0 || !layout.fields[field].meaning.ends_with("F is below FMSY");
}

}  // namespace seamark::results
