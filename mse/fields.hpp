// The datasets that a run produces.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/reference_points.hpp"
#include "mse/study.hpp"
#include "results/store/layout.hpp"

namespace seamark::mse {

/// The positions in a layout of the series that both history and projections have. A series that
/// the study lacks is at -1.
struct SeriesFields {
  int ssb, biomass, vulnerable, recruits, removals, landings, f, effort, ssb_ssbmsy, f_fmsy, spr;
  int events, ssb_unfished;
  int ssb_by_area, landings_by_area;
  int biomass_by_sex = -1, landings_by_sex = -1, landings_by_fleet = -1;
  std::vector<int> surveys;
  std::vector<int> estimates;  ///< In the order of seamark_estimate, or empty.
};

struct DrawField {
  int field;
  om::Key key;
  int fleet;   ///< -1 for a key outside the fleet section.
  int groups;  ///< How many values the field holds for each simulation.
};

struct SurveyDrawField {
  int field;
  int survey;
  std::string key;
};

/// As a dataset's attribute gives it.
[[nodiscard]] std::string unit_of(Measure measure, const Study& study);

/// Whether the model has a value to record for this key. `fleet` is as in DrawField.
[[nodiscard]] bool has_draw(const om::Model& model, om::Key key, int fleet);

/// A study's layout, and where each thing is in it.
struct Fields {
  Fields(const Study& study, const std::vector<Procedure>& procedures);

  results::Layout layout;
  std::vector<DrawField> draws;
  std::vector<SurveyDrawField> survey_draws;
  int first_fit = 0;        ///< The fits to a real past follow, series by series.
  int first_reference = 0;  ///< The reference points follow in the order of reference_points().
  SeriesFields history{};
  SeriesFields projection{};
  int tac = 0;
  int redraws = 0;
  int parameter_redraws = 0;
  int history_f_caps = 0;
  int years_off_mix = -1;  ///< Only with several fleets.
  int idle_calls = 0;
  int undeclared_items = 0;
  std::vector<std::pair<int, results::Event>> event_counts;  ///< Over the projection.
};

}  // namespace seamark::mse
