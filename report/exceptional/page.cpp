#include "report/exceptional/page.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::report {
namespace {

Html monitoring_figure(const MonitoringFan& fan, const MonitoringPage& content) {
  Chart chart(fan.name, calendar_axis(), {.title = fan.name, .unit = fan.unit, .low = 0.0});
  chart.band(fan.years, fan.low, fan.high,
             {.colour = kGrey, .label = content.interval + " of simulations", .opacity = 0.25});
  chart.line(fan.years, fan.median, {.colour = kGrey, .label = "Median"});
  chart.vertical(content.last_historical_year + 0.5,
                 {.colour = kBlack, .label = "History ends", .width = 1, .dash = "4 3"});
  const auto mark = [&](const Values& values, const Style& style) {
    if (std::any_of(values.begin(), values.end(), [](double y) { return !std::isnan(y); })) {
      chart.points(fan.years, values, style);
    }
  };
  mark(fan.past, {.colour = kBlack, .label = "Observed in history", .width = 1.1, .hollow = true});
  mark(fan.inside, {.colour = kBlue, .label = "Observed, inside"});
  mark(fan.outside,
       {.colour = kVermilion, .label = "Observed, outside", .width = 2, .marker = Marker::diamond});
  return figure(fan.name, chart.render());
}

}  // namespace

std::string render_monitoring(const MonitoringPage& content) {
  Page page(content.title, content.subtitle);
  page.add(call_out(content.flagged ? Tone::warning : Tone::good, content.verdict,
                    bullets({content.notes.begin(), content.notes.end()})));
  Html figures;
  for (const MonitoringFan& fan : content.fans) figures += monitoring_figure(fan, content);
  page.section("series", "Observed and simulated", figure_grid(figures));
  page.section("observations", "Each new observation", content.table);
  return page.render();
}

}  // namespace seamark::report
