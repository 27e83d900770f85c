// The tables of settings and parameters, built from their declarations, and the histograms.
#include <fmt/format.h>

#include <algorithm>

#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

using Rows = std::vector<std::vector<Html>>;

Html parameter_table(const Rows& rows) {
  return table({"Key", "Value", "Meaning", "Why"}, rows, {{"class", "parameters"}});
}

Html stand_in_mark(bool stand_in) { return stand_in ? tag("mark", "stand-in") : Html(); }

std::vector<Html> parameter_row(const Subject& study, const om::Declaration& key, int fleet) {
  const om::Parameter& parameter = parameters_of(study.model, fleet)[key.key];
  Html value;
  for (const std::string& line : specified_lines(study, key.key, fleet)) {
    value += value.empty() ? Html(line) : tag("div", line);
  }
  if (!parameter.given.empty()) {
    value += tag("small", "given by cpars");
  } else if (!parameter.stated && parameter.is_set()) {
    value += tag("small", "default");
  }
  return {qualified(study.model, key.name, fleet), value + stand_in_mark(parameter.stand_in),
          std::string(key.meaning), parameter.why};
}

void add_closure_rows(const om::Model& model, int fleet, Rows& rows) {
  for (const om::Closure& closure : model.fleets[fleet].closures) {
    rows.push_back({qualified(model, "closures", fleet),
                    fmt::format("area {} is {:.6g}% open from {}", closure.area + 1,
                                100.0 * closure.open, closure.from) +
                        stand_in_mark(closure.stand_in),
                    "It holds until a later entry for that area.", closure.why});
  }
}

/// Those that shift the yearly values of this key.
void add_regime_rows(const om::Model& model, om::Key key, Rows& rows) {
  const std::string_view name = key == om::Key::Perr ? "recruits" : om::declaration(key).name;
  const auto* shifted = std::ranges::find(om::kShiftables, name, &om::Shiftable::key);
  if (shifted == om::kShiftables.end()) return;
  for (const om::Regime& regime : model.regimes) {
    if (regime.series != shifted->series) continue;
    rows.push_back({"regimes",
                    fmt::format("{}: × {:.6g}", name_of(regime), regime.multiplier) +
                        stand_in_mark(regime.stand_in),
                    "It holds until a later entry for that quantity.", regime.why});
  }
}

/// Those that override the curve of which this key is the first.
void add_array_rows(const om::Model& model, om::Key key, int fleet, Rows& rows) {
  using enum om::AgeArray;
  using om::Key;
  for (const auto& [beside, array] : {std::pair{Key::M, M_ageArray},
                                      {Key::Linf, Len_age},
                                      {Key::a, Wt_age},
                                      {Key::L50, Mat_age},
                                      {Key::L50, Fec_age},
                                      {Key::R0, N_age},
                                      {Key::recruit_share, recruit_share_y},
                                      {Key::movement, mov},
                                      {Key::L5, V},
                                      {Key::L5, Wt_age_C},
                                      {Key::LR5, retA},
                                      {Key::LR5, Fdisc_array1},
                                      {Key::LR5, Wt_age_L}}) {
    if (beside != key || !model.states(array, fleet < 0 ? "" : model.fleets[fleet].name)) continue;
    rows.push_back({qualified(model, om::declaration(array).name, fleet),
                    "given by cpars, as an array", std::string(om::declaration(array).meaning),
                    ""});
  }
}

void add_histogram(const Portrait& portrait, const std::string& title, const Axis& axis,
                   const Values& values, Gallery& gallery) {
  if (!varies(values)) return;
  gallery.figures += figure(title, histogram_of_draws(title, axis, values, portrait.marked.size()));
}

/// A key's own draws, then those of the lasting bias whose spread it sets.
void add_histograms(const Portrait& portrait, om::Key key, int fleet, Gallery& gallery) {
  const Subject& study = portrait.study;
  for (const DrawnValues& drawn : portrait.draws) {
    if (drawn.fleet != fleet) continue;
    if (drawn.key != key && om::declaration(drawn.key).spread != key) continue;
    add_histogram(portrait, "Draws of " + name_of(study.model, drawn), axis_of(study, drawn),
                  drawn.used, gallery);
  }
}

/// L50 + L50_95, for each pair of their draws that describe the same group.
void add_l95_histograms(const Portrait& portrait, Gallery& gallery) {
  for (const DrawnValues& l50 : portrait.draws) {
    if (l50.key != om::Key::L50) continue;
    for (const DrawnValues& rise : portrait.draws) {
      const bool same_group = l50.group < 0 || rise.group < 0 || l50.group == rise.group;
      if (rise.key != om::Key::L50_95 || !same_group) continue;
      Values sum = l50.used;
      for (std::size_t sim = 0; sim < sum.size(); ++sim) sum[sim] += rise.used[sim];
      add_histogram(portrait,
                    qualified(portrait.study.model, "Length at 95% maturity", -1,
                              std::max(l50.group, rise.group)),
                    {"L50 + L50_95", unit_in(portrait.study, "length")}, sum, gallery);
    }
  }
}

/// Where arrays give the model, the keys that it lacks are not listed, and nor are the defaults of
/// each of many fleets.
bool is_worth_a_row(const om::Model& model, om::Key key, int fleet) {
  const om::Parameter& parameter = parameters_of(model, fleet)[key];
  return model.arrays.empty() || parameter.stated ||
         (parameter.is_set() && (fleet < 0 || model.fleet_count() <= 2));
}

Html topic(const Portrait& portrait, om::Section section, std::string_view name) {
  const om::Model& model = portrait.study.model;
  const bool of_fleets = section == om::Section::fleet;
  Rows rows;
  Html tables;
  Gallery draws;
  Gallery curves;
  for (int fleet = of_fleets ? 0 : -1; fleet < (of_fleets ? model.fleet_count() : 0); ++fleet) {
    for (const om::Declaration& key : om::declarations()) {
      if (key.section != section || key.topic != name) continue;
      if (key.kind == om::Kind::bias) {  // Its histogram is beside its CV.
        if (model.parameters[key.key].is_set())
          rows.push_back(parameter_row(portrait.study, key, -1));
        continue;
      }
      const bool is_used = is_in_use(model, key.key, fleet);
      if (is_used && is_worth_a_row(model, key.key, fleet))
        rows.push_back(parameter_row(portrait.study, key, fleet));
      const std::size_t listed = rows.size();
      add_array_rows(model, key.key, fleet, rows);
      if (!is_used && rows.size() > listed) add_curves(portrait, key.key, fleet, curves);
      add_regime_rows(model, key.key, rows);
      if (!is_used) continue;
      if (key.key == om::Key::MPA) add_closure_rows(model, fleet, rows);
      tables += value_table(model, key.key, fleet);
      add_histograms(portrait, key.key, fleet, draws);
      if (key.key == om::Key::L50_95) add_l95_histograms(portrait, draws);
      add_curves(portrait, key.key, fleet, curves);
    }
  }
  const Html figures = draws.figures + curves.figures;
  if (rows.empty() && figures.empty()) return {};
  Html html =
      tag("h3", std::string(name)) + (rows.empty() ? Html() : parameter_table(rows)) + tables;
  if (!figures.empty()) html += figure_grid(figures);
  for (const Html& sentence : curves.sentences) html += note(sentence);
  return html;
}

}  // namespace

Html parameters(const Portrait& portrait, om::Section section) {
  std::vector<std::string_view> done;
  Html html;
  for (const om::Declaration& key : om::declarations()) {
    if (key.section != section || std::count(done.begin(), done.end(), key.topic) > 0) continue;
    done.push_back(key.topic);
    html += topic(portrait, section, key.topic);
  }
  return html;
}

Html settings(const om::Model& model, const std::vector<Setting>& given) {
  Rows rows;
  for (const Setting& each : given) rows.push_back({each.key, each.value, each.meaning});
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    for (int fleet = -1; fleet < model.fleet_count(); ++fleet) {
      if (parameters_of(model, fleet)[series.series].empty()) continue;
      rows.push_back({qualified(model, series.name, fleet), "given by cpars, in place of draws",
                      std::string(series.meaning)});
    }
  }
  return table({"Key", "Value", "Meaning"}, rows, {{"class", "parameters"}}) +
         paragraph(
             "Each simulation draws its own value of every parameter below. A histogram shows the "
             "values used; a parameter that is the same in all simulations has none. The first "
             "simulations, up to three, are marked in the same colours in every figure.");
}

}  // namespace seamark::report::describe
