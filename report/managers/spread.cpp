// How the scores vary between simulations.
#include <algorithm>
#include <cstring>

#include "report/managers/sample.hpp"
#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

Values sampled(const Values& scores, const Sample& sample) {
  Values kept;
  for (const Sample::Run& run : sample.runs()) {
    kept.insert(kept.end(), scores.begin() + run.first, scores.begin() + run.first + run.count);
  }
  return kept;
}

/// One measure's box for each procedure.
struct Boxes {
  std::size_t measure;
  std::vector<Box> by_procedure = {};
};

/// Those of the measures whose scores are not all 0 or 1.
std::vector<Boxes> boxes_of(const Briefing& briefing, const Sample& sample,
                            const Positions& measures) {
  std::vector<Boxes> found;
  for (const std::size_t m : measures) {
    Boxes boxes{m};
    bool is_graded = !briefing.card.measures[m].is_probability;
    for (std::size_t p = 0; p < briefing.cast.size(); ++p) {
      const Values scores = sampled(briefing.performance.scores(m, static_cast<int>(p)), sample);
      is_graded |= std::ranges::any_of(scores, [](double score) { return score > 0 && score < 1; });
      const Values q = sample.quantiles(scores, {0.05, 0.25, 0.5, 0.75, 0.95});
      boxes.by_procedure.push_back({q[0], q[1], q[2], q[3], q[4]});
    }
    if (is_graded) found.push_back(boxes);
  }
  return found;
}

/// In one future, a chance is a share of years, and there is no median across futures.
std::string label_in_one_future(const Briefing& briefing, std::size_t m) {
  const results::Measure& measure = briefing.card.measures[m];
  std::string label = briefing.labels[m];
  if (measure.quantile)
    label =
        label.substr(0, std::min(label.rfind(", in the median future"), label.rfind(", with ")));
  if (!measure.is_probability) return label;
  if (const std::size_t at = label.find(" in any one year"); at != std::string::npos)
    label.erase(at, std::strlen(" in any one year"));
  if (const std::size_t at = label.find(" stays "); at != std::string::npos)
    label.replace(at, std::strlen(" stays "), " is ");
  if (label.starts_with("Chance that "))
    return "Share of years when " + label.substr(std::strlen("Chance that "));
  return label.starts_with("Chance of ")
             ? "Share of years with " + label.substr(std::strlen("Chance of "))
             : label;
}

Html box_figure(const Briefing& briefing, const View& view, const std::vector<Boxes>& all,
                const Positions& procedures) {
  const Cast& cast = briefing.cast;
  std::vector<Panel> panels;
  for (const Boxes& boxes : all) {
    Panel& panel = panels.emplace_back(Panel{
        label_in_one_future(briefing, boxes.measure), "", briefing.axis(boxes.measure), {0.0}});
    for (std::size_t p = 0; p < cast.size(); ++p) {
      if (cast.sets_range(p))
        panel.range.insert(panel.range.end(),
                           {boxes.by_procedure[p].low, boxes.by_procedure[p].high});
    }
  }
  std::vector<RowLabel> rows;
  for (const std::size_t p : procedures) rows.push_back(cast.row_label(p));
  Exhibit shown{
      .title = "The range of outcomes",
      .numbers = {{"mp", "metric", "q05", "q25", "median", "q75", "q95"}},
      .caption =
          "Each box spans half of the futures, and its line nine in ten. The dot is the median.",
      .context = view.name};
  RowChart chart(shown.title, rows, panels);
  for (std::size_t r = 0; r < procedures.size(); ++r) {
    for (std::size_t c = 0; c < all.size(); ++c) {
      const Box& box = all[c].by_procedure[procedures[r]];
      chart.box(r, c, box, {.colour = cast.can_be_adopted(procedures[r]) ? kBlue : kGrey});
      shown.numbers.rows.push_back({briefing.reader.layout().procedures[procedures[r]],
                                    view.card.measures[all[c].measure].name, box.low,
                                    box.lower_quartile, box.median, box.upper_quartile, box.high});
    }
  }
  shown.drawings = {chart.wide()};
  return exhibit(shown, chart.for_any_screen(), {{"class", "rows"}});
}

Html box_figures(const Briefing& briefing, const View& view, const Sample& sample,
                 const Positions& measures) {
  constexpr std::size_t kFirstBoxes = 15;
  const std::vector<Boxes> all = boxes_of(briefing, sample, measures);
  Html left_out =
      all.size() < measures.size()
          ? note("A metric that each future simply meets or misses has no range to draw.")
          : Html();
  if (all.empty()) return left_out;
  return briefing.cast.in_parts(kFirstBoxes, 3 * kFirstBoxes, [&](const Positions& part) {
    return box_figure(briefing, view, all, part);
  }) + left_out;
}

}  // namespace

Html box_plots(const Briefing& briefing) {
  return briefing.in_each_full_view([&](const View& view) {
    const Sample sample(briefing.reader, view.pool);
    Html featured = sample.disclosure() + box_figures(briefing, view, sample, briefing.featured);
    constexpr std::size_t kMostWithEveryMetric = 40;
    if (&view != &briefing.views.front() || briefing.cast.size() > kMostWithEveryMetric)
      return featured;
    return featured + fold("The other metrics",
                           box_figures(briefing, view, sample, briefing.other_measures()));
  });
}

}  // namespace seamark::report
