// How the scores settle as simulations are added.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

/// Up to 20 evenly spaced numbers of simulations, ending with them all.
std::vector<std::int64_t> growing_counts(std::int64_t nsim) {
  const std::int64_t steps = std::min<std::int64_t>(20, nsim);
  std::vector<std::int64_t> counts;
  for (std::int64_t step = 1; step <= steps; ++step) counts.push_back(step * nsim / steps);
  return counts;
}

std::string widest_interval(const Briefing& briefing) {
  double widest = 0.0;
  for (const std::vector<results::Figure>& row : briefing.card.figures) {
    for (const std::size_t m : briefing.featured) {
      if (!briefing.card.measures[m].is_probability) continue;
      const results::Interval ends = row[m].interval();
      widest = std::fmax(widest, std::max(ends.high - row[m].value, row[m].value - ends.low));
    }
  }
  return widest > 0.0
             ? fmt::format(
                   " The least certain of these chances is known to within {} percentage points.",
                   number(100.0 * widest, 2))
             : "";
}

}  // namespace

Html convergence(const Briefing& briefing) {
  const results::Scorecard& card = briefing.card;
  const std::vector<std::int64_t> counts =
      growing_counts(briefing.reader.layout().sims_per_model());
  const Values x(counts.begin(), counts.end());
  Html figures;
  for (const std::size_t m : briefing.featured) {
    Exhibit shown{.title = briefing.labels[m],
                  .numbers = {{"mp", "metric", "simulations", "value"}},
                  .legend = briefing.cast.key(Ink::line)};
    Chart chart(shown.title,
                {.title = card.models.empty() ? "Simulations" : "Simulations of each model",
                 .low = 0.0,
                 .whole = true},
                {.percent = is_percent(card.measures[m])}, 380, 200);
    for (auto p = briefing.cast.order().rbegin(); p != briefing.cast.order().rend(); ++p) {
      Values y;
      for (const results::Figure& so_far :
           briefing.performance.convergence(m, static_cast<int>(*p), counts)) {
        shown.numbers.rows.push_back({briefing.reader.layout().procedures[*p],
                                      card.measures[m].name, counts[y.size()], so_far.value});
        y.push_back(so_far.value);
      }
      chart.line(x, y, briefing.cast.style(*p));
    }
    shown.drawings = {chart.drawing()};
    figures += exhibit(shown, {}, {{"class", "shares-legend"}});
  }
  return paragraph(
             "Each line is a score as simulations are added. Lines that still wander or cross at "
             "the right call for more, and four times as many halve the error." +
             widest_interval(briefing)) +
         legend(briefing.cast.key(Ink::line)) + figure_grid(figures);
}

}  // namespace seamark::report
