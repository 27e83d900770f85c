#include "assess/spr/sensitivity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "assess/optimise.hpp"

namespace seamark::assess {

std::vector<SprPoint> spr_response(const SprModel& model, double max_f) {
  constexpr int kIntervals = 40;
  std::vector<SprPoint> points;
  for (int i = 0; i <= kIntervals; ++i) points.push_back(model.at(max_f * i / kIntervals));
  return points;
}

std::vector<SprSensitivity> spr_sensitivities(
    const SprBiology& biology, double mpa, double max_f,
    const std::vector<std::pair<std::string, SprBiology>>& growths) {
  std::vector<SprSensitivity> all;
  const auto start = [&](const char* parameter, const char* meaning) {
    all.push_back({parameter, meaning, {}, {}});
  };
  const auto add = [&](const std::string& label, const SprBiology& changed, double share) {
    try {
      if (share >= 1.0) throw FitFailure("no ground would be open");
      if (changed.reserves && changed.reserves->movement > 0.5) {
        throw FitFailure("more animals would leave the edge than it holds");
      }
      all.back().responses.push_back({label, spr_response(SprModel(changed, share), max_f)});
    } catch (const FitFailure& failure) {
      all.back().left_out.push_back(label + ": " + failure.what());
    }
  };
  const auto shown = [](double value) { return fmt::format("{:g}", value); };
  const std::array factors{0.5, 1.0, 2.0};

  start("legal_size", "Legal size");
  for (const double factor : {0.9, 1.0, 1.1, 1.2}) {
    SprBiology changed = biology;
    changed.legal_size *= factor;
    add(shown(changed.legal_size), changed, mpa);
  }
  if (mpa > 0.0) {
    start("mpa", "Share of habitat in reserves");
    add("0", biology, 0.0);
    for (const double factor : factors) add(shown(mpa * factor), biology, mpa * factor);
    const auto vary = [&](double ReserveLayout::*part) {
      for (const double factor : factors) {
        ReserveLayout layout = biology.reserves.value_or(ReserveLayout{});
        layout.*part *= factor;
        SprBiology changed = biology;
        changed.reserves = layout;
        add(shown(layout.*part), changed, mpa);
      }
    };
    start("movement", "Movement across a reserve's boundary");
    vary(&ReserveLayout::movement);
    start("edge_fishing", "Fishing at a reserve's edge");
    vary(&ReserveLayout::edge_fishing);
    start("width", "Width of a reserve");
    vary(&ReserveLayout::width);
  }
  if (biology.has_unrecorded_deaths()) {
    start("unrecorded", "Unrecorded mortality, as a multiple of that given");
    for (const double factor : {0.0, 0.5, 1.0, 2.0}) {
      SprBiology changed = biology;
      changed.ghost_fishing *= factor;
      changed.handling_mortality = std::min(factor * biology.handling_mortality, 1.0);
      add(shown(factor), changed, mpa);
    }
  }
  start("M", "Natural mortality");
  if (biology.m_weight > 0.0) add("by weight", biology, mpa);
  for (const double factor : factors) {
    SprBiology changed = biology;
    changed.m *= factor;
    changed.m_weight = 0.0;
    add(shown(changed.m), changed, mpa);
  }
  start("growth", "Growth");
  for (const auto& each : growths) add(each.first, each.second, mpa);
  return all;
}

}  // namespace seamark::assess
