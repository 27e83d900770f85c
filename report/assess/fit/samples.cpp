// Samples of ages and lengths beside their fits.
#include <fmt/format.h>

#include <algorithm>

#include "assess/age_model/residuals.hpp"
#include "report/assess/fit/sections.hpp"

namespace seamark::report::fit {
namespace {

/// One fleet's samples of one kind, for one sex or for both together.
class SampleFigures {
 public:
  static constexpr int kBothSexes = -1;

  SampleFigures(const std::vector<age_model::Sample>& samples, const std::vector<Values>& expected,
                Values classes, int sex, int first_year)
      : classes_(std::move(classes)) {
    const auto part = [&](const Values& all) {
      const auto start = all.begin() + std::max(sex, 0) * std::ssize(classes_);
      return Values(start, start + std::ssize(classes_));
    };
    for (std::size_t s = 0; s < samples.size(); ++s) {
      if (samples[s].by_sex == (sex == kBothSexes)) continue;
      years_.push_back(first_year + samples[s].year);
      rows_.push_back({samples[s].size, part(samples[s].shares), part(expected[s]),
                       part(pearson_residuals(samples[s], expected[s]))});
    }
  }

  [[nodiscard]] Html render(const std::string& title, const Axis& axis) const {
    if (rows_.empty()) return {};
    return figure(title, pooled(axis).render(), "All years, pooled by their effective sizes.") +
           figure("Mean by year", means(axis).render()) + residuals(axis);
  }

 private:
  struct Row {
    double size;
    Values observed;
    Values expected;
    Values residuals;
  };

  static void compare(Chart& chart, const Values& x, const Values& observed,
                      const Values& expected) {
    chart.points(x, observed, {.label = "Observed", .width = 1.0});
    chart.line(x, expected, {.colour = kVermilion, .label = "Fitted"});
  }

  [[nodiscard]] Chart pooled(const Axis& axis) const {
    Values observed(classes_.size());
    Values expected(classes_.size());
    double total = 0.0;
    for (const Row& row : rows_) total += row.size;
    for (const Row& row : rows_) {
      for (std::size_t i = 0; i < classes_.size(); ++i) {
        observed[i] += row.size / total * row.observed[i];
        expected[i] += row.size / total * row.expected[i];
      }
    }
    Chart chart("Pooled samples", axis, {.title = "Share", .low = 0.0});
    compare(chart, classes_, observed, expected);
    return chart;
  }

  [[nodiscard]] Chart means(const Axis& axis) const {
    const auto mean = [&](const Values& shares) {
      return std::inner_product(shares.begin(), shares.end(), classes_.begin(), 0.0) /
             std::reduce(shares.begin(), shares.end());
    };
    Values observed;
    Values expected;
    for (const Row& row : rows_) {
      observed.push_back(mean(row.observed));
      expected.push_back(mean(row.expected));
    }
    Chart chart("Mean by year", calendar_axis(), {.title = axis.title});
    compare(chart, years_, observed, expected);
    return chart;
  }

  /// Residuals are drawn in a few sizes, with one mark for each size and sign.
  [[nodiscard]] Html residuals(const Axis& axis) const {
    constexpr std::array kFrom{0.5, 1.0, 2.0, 3.0, HUGE_VAL};
    Chart chart("Pearson residuals", calendar_axis(), axis);
    chart.include({years_.front(), years_.back()}, {classes_.front(), classes_.back()});
    for (const double sign : {1.0, -1.0}) {
      for (std::size_t band = 0; band + 1 < kFrom.size(); ++band) {
        Values x;
        Values y;
        for (std::size_t r = 0; r < rows_.size(); ++r) {
          for (std::size_t i = 0; i < classes_.size(); ++i) {
            const double size = sign * rows_[r].residuals[i];
            if (!(size >= kFrom.at(band) && size < kFrom.at(band + 1))) continue;
            x.push_back(years_[r]);
            y.push_back(classes_[i]);
          }
        }
        const char* const label = sign > 0 ? "More than fitted" : "Fewer";
        chart.points(x, y,
                     {.colour = sign > 0 ? kBlue : kVermilion,
                      .label = band == 2 ? label : "",
                      .opacity = 0.75,
                      .width = 0.8 * std::sqrt(kFrom.at(band))});
      }
    }
    return figure("Pearson residuals", chart.render(),
                  "The four sizes are residuals from 0.5, 1, 2 and 3. Patches of one colour mean a "
                  "poor fit.");
  }

  Values classes_;
  Values years_;
  std::vector<Row> rows_;
};

}  // namespace

Html samples_section(const Review& review) {
  const age_model::Specification& spec = review.spec();
  Values midpoints;
  for (std::size_t b = 1; b < spec.bin_edges.size(); ++b)
    midpoints.push_back((spec.bin_edges[b - 1] + spec.bin_edges[b]) / 2);
  Html figures;
  for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
    const age_model::Fleet& fleet = spec.fleets[f];
    const age_model::FleetFit& fit = review.outcome.likelihood.fleets[f];
    for (const auto& [sex, name] :
         {std::pair{SampleFigures::kBothSexes, ""}, {0, ", females"}, {1, ", males"}}) {
      const std::string whose = (fleet.name.empty() ? "" : ", " + spec.fleet_label(fleet)) + name;
      figures +=
          SampleFigures(fleet.ages, fit.ages, counted_from(0, spec.ages), sex, spec.first_year)
              .render("Ages" + whose, {.title = "Age"});
      figures += SampleFigures(fleet.lengths, fit.lengths, midpoints, sex, spec.first_year)
                     .render("Lengths" + whose, {.title = "Length"});
    }
  }
  return figures.empty() ? figures : figure_grid(figures);
}

}  // namespace seamark::report::fit
