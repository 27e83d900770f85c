// Redraws, and how they make the parameters used differ from those specified.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

/// A mean has moved if it is this many standard errors from where chance would leave it.
constexpr double kClearShift = 3.0;

struct Moments {
  explicit Moments(const Values& values) : count(static_cast<double>(values.size())) {
    mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    for (const double value : values) variance += (value - mean) * (value - mean) / count;
  }
  double count;
  double mean;
  double variance = 0.0;
};

/// Evenly spaced quantiles of what a parameter is drawn from; empty for a bias or given values.
Values specified_quantiles(const om::Model& model, const DrawnValues& drawn) {
  constexpr int kPoints = 2000;
  const om::Parameter& parameter = parameters_of(model, drawn.fleet)[drawn.key];
  if (parameter.by_group.empty() || !parameter.given.empty()) return {};
  Values values(kPoints);
  for (int i = 0; i < kPoints; ++i) {
    values[i] = om::quantile(parameter.by_group[std::max(drawn.group, 0)], (i + 0.5) / kPoints);
  }
  return values;
}

/// Whether the n first draws that were thrown away differ from the N values used:
/// z = (mean thrown away - mean used) / (sd sqrt(1/n + 1/N)), with the sd of all first draws.
bool moved_by_depletion(const DrawnValues& drawn) {
  Values thrown_away;
  for (std::size_t sim = 0; sim < drawn.used.size(); ++sim) {
    if (drawn.first[sim] != drawn.used[sim]) thrown_away.push_back(drawn.first[sim]);
  }
  if (thrown_away.empty() || !varies(drawn.first)) return false;
  const Moments lost(thrown_away);
  const Moments used(drawn.used);
  const double variance = Moments(drawn.first).variance * (1.0 / lost.count + 1.0 / used.count);
  return std::abs(lost.mean - used.mean) > kClearShift * std::sqrt(variance);
}

/// Whether the first draws, once made to agree with each other, differ from their distribution.
bool moved_by_agreement(const DrawnValues& drawn, const Values& specified) {
  if (!varies(specified)) return false;
  const Moments wanted(specified);
  const Moments first(drawn.first);
  return std::abs(first.mean - wanted.mean) >
         kClearShift * std::sqrt(wanted.variance / first.count);
}

double count_above_zero(const Values& values) {
  return static_cast<double>(
      std::count_if(values.begin(), values.end(), [](double value) { return value > 0.0; }));
}

Html redraw_counts(const Portrait& portrait, const Values& whole, const Values& partial) {
  Html html;
  if (count_above_zero(whole) > 0.0) {
    html += paragraph(fmt::format(
        "{} could not reach the depletion first drawn, and were drawn again. Redraws in all: {}.",
        share_of_simulations(count_above_zero(whole), portrait.count),
        number(std::accumulate(whole.begin(), whole.end(), 0.0))));
  }
  if (count_above_zero(partial) > 0.0) {
    html += paragraph(
        fmt::format("{} had parameters drawn again to agree with each other, as L5 must with LFS.",
                    share_of_simulations(count_above_zero(partial), portrait.count)));
  }
  return html;
}

}  // namespace

Html redraws(const Portrait& portrait) {
  const om::Model& model = portrait.study.model;
  const Values& whole = portrait.values.at("/events/redraws");
  const Values& partial = portrait.values.at("/events/parameter_redraws");
  const Html counts = redraw_counts(portrait, whole, partial);
  if (counts.empty()) {
    return call_out(Tone::good, "No simulation was redrawn",
                    paragraph("Every parameter keeps its first draw."));
  }
  const bool reconciled = count_above_zero(partial) > 0.0;
  std::vector<std::string> moved;
  std::vector<std::vector<Html>> chief_rows;
  std::vector<std::vector<Html>> other_rows;
  Html figures;
  for (const DrawnValues& drawn : portrait.draws) {
    const Values specified = specified_quantiles(model, drawn);
    if (!varies(drawn.first) && !varies(drawn.used) && drawn.first == drawn.used) continue;
    const std::string name = name_of(model, drawn);
    const bool clear =
        moved_by_depletion(drawn) || (reconciled && moved_by_agreement(drawn, specified));
    const bool chief = clear || (drawn.key == om::Key::D && drawn.first != drawn.used);
    if (clear) moved.push_back(name);
    (chief ? chief_rows : other_rows)
        .push_back({name, specified.empty() ? "–" : number(Moments(specified).mean, 4),
                    number(Moments(drawn.first).mean, 4), number(Moments(drawn.used).mean, 4),
                    clear ? "yes" : "not clearly"});
    if (!chief || drawn.first == drawn.used) continue;
    const std::string title = name + " before and after redraws";
    figures += figure(title, histogram_of_draws(title, axis_of(portrait.study, drawn), drawn.used,
                                                0, drawn.first));
  }
  const auto shifts = [](const auto& rows, const char* id) {
    return table({"Mean of", "Specified", "First draws", "Used", "Moved"}, rows,
                 {{"class", "numbers"}, {"id", id}});
  };
  const std::string verdict =
      moved.empty()
          ? "No parameter's mean moved by more than chance could explain, though few simulations "
            "can hide a shift."
          : fmt::format("This clearly moved the distribution of {}.", fmt::join(moved, ", "));
  Html html = call_out(Tone::warning, "Some simulations were redrawn", counts + paragraph(verdict));
  if (!chief_rows.empty()) html += shifts(chief_rows, "shifts") + figure_grid(figures);
  if (other_rows.empty()) return html;
  return html + tag("details", tag("summary", "Other parameters, before and after") +
                                   shifts(other_rows, "other-shifts"));
}

}  // namespace seamark::report::describe
