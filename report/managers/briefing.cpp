#include "report/managers/briefing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/managers/labels.hpp"

namespace seamark::report {
namespace {

// These bound the page's size. Each counts procedures, over all the views.
constexpr std::size_t kMostInFullViews = 130;
constexpr std::size_t kMostInViews = 700;

std::vector<View> views_of(const results::Performance& performance,
                           std::optional<std::size_t> first) {
  const results::Scorecard& card = performance.scorecard();
  if (card.models.empty()) return {{"", card, performance.pool()}};
  std::vector<View> views;
  const auto add = [&](const std::string& name, const results::Scorecard& own,
                       const results::Pool& pool) {
    const std::size_t rows = (views.size() + 1) * card.figures.size();
    if (views.size() < 2 || rows <= kMostInViews)
      views.push_back({name, own, pool, views.empty() || rows <= kMostInFullViews});
  };
  const auto add_model = [&](std::size_t m) {
    add((card.models[m].robustness ? "Robustness test: " : "Model: ") + card.models[m].name,
        card.by_model[m], performance.pool().only(m));
  };
  // A pool of one model is that model.
  const auto pooled =
      std::ranges::count_if(card.models, [](const auto& model) { return model.weight > 0.0; });
  if (first) add_model(*first);
  if (pooled > 1)
    add(fmt::format("The {} reference models, pooled", pooled), card, performance.pool());
  for (const bool is_pooled : {true, false}) {
    for (std::size_t m = 0; m < card.models.size(); ++m) {
      if (m != first && (card.models[m].weight > 0.0) == is_pooled) add_model(m);
    }
  }
  return views;
}

}  // namespace

Positions featured_measures(const results::Performance& performance) {
  const results::Scorecard& card = performance.scorecard();
  Positions chosen;
  const auto add = [&](const std::string& name) {
    if (std::ranges::count(chosen, card.measure(name)) == 0) chosen.push_back(card.measure(name));
  };
  for (const results::Objective& objective : card.objectives) add(objective.metric);
  const std::size_t most = chosen.size() + results::kMostFeatured;
  std::vector<std::string> usual{"Yield"};
  for (const results::Metric& own : performance.criteria().metrics) usual.push_back(own.name);
  usual.insert(usual.end(), {"P50", "PNOF", "AAVY"});
  for (const std::string& name : performance.criteria().featured.value_or(usual)) {
    if (chosen.size() < most) add(name);
  }
  if (chosen.empty()) add("Yield");
  return chosen;
}

Briefing::Briefing(const results::Reader& its_reader, const results::Performance& its_performance,
                   std::vector<ProcedureNote> notes, std::optional<std::size_t> model)
    : reader(its_reader),
      performance(its_performance),
      card(performance.scorecard()),
      cast(reader, card, std::move(notes)),
      labels(plain_labels(performance, reader.layout())),
      featured(featured_measures(performance)),
      views(views_of(performance, model)) {}

Html Briefing::in_each_view(const std::function<Html(const View&)>& make) const {
  Html html;
  for (std::size_t v = 0; v < views.size(); ++v) {
    const Html name =
        views[v].name.empty() ? Html() : element("p", {{"class", "view-name"}}, views[v].name);
    html += element("div",
                    {{"class", v == 0 ? "view current" : "view"}, {"data-view", std::to_string(v)}},
                    name + make(views[v]));
  }
  return html;
}

Html Briefing::in_each_full_view(const std::function<Html(const View&)>& make) const {
  return in_each_view([&](const View& view) {
    if (view.is_full) return make(view);
    return note("To keep the page small, these figures are left out for this model. " +
                tag("code", "seamark report --model NAME") + " makes a page that has them.");
  });
}

Positions Briefing::other_measures() const {
  Positions others;
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
    if (!card.measures[m].is_trouble && std::ranges::count(featured, m) == 0) others.push_back(m);
  }
  return others;
}

Axis Briefing::axis(std::size_t measure) const {
  return {.title = labels[measure], .percent = is_percent(card.measures[measure])};
}

Values Briefing::range(const results::Scorecard& its, std::size_t measure) const {
  Values values = bars_on(its, measure);
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (!cast.sets_range(p)) continue;
    const results::Figure& found = its.figures[p][measure];
    const results::Interval ends = found.interval();
    values.insert(values.end(), {found.value, ends.low, ends.high});
  }
  if (its.measures[measure].is_probability) {
    // Chances that hardly differ must not look far apart, nor have a scale that passes 100%.
    for (double& value : values) value = std::clamp(value, 0.0, 1.0);
    const double highest = std::accumulate(values.begin(), values.end(), 0.0,
                                           [](double a, double b) { return std::fmax(a, b); });
    values.insert(values.end(), {std::max(0.0, highest - 0.1), std::max(0.1, highest)});
  }
  return values;
}

Table Briefing::numbers(const results::Scorecard& its, const Positions& measures) const {
  Table table{{"mp", "metric", "label", "value", "se", "low", "high"}};
  for (const std::size_t p : cast.order()) {
    for (const std::size_t m : measures) {
      const results::Figure& found = its.figures[p][m];
      const results::Interval ends = found.interval();
      table.rows.push_back({reader.layout().procedures[p], its.measures[m].name, labels[m],
                            found.value, found.se, ends.low, ends.high});
    }
  }
  return table;
}

Html Briefing::heading(std::size_t measure) const {
  const results::Measure& its = card.measures[measure];
  return element("span", {{"title", its.name + ": " + its.meaning}, {"data-metric", its.name}},
                 labels[measure]);
}

}  // namespace seamark::report
