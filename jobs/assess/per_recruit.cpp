#include "jobs/assess/per_recruit.hpp"

#include <fmt/format.h>

#include <cmath>

#include "assess/optimise.hpp"
#include "core/errors.hpp"
#include "core/table.hpp"
#include "jobs/assess/cohort_source.hpp"
#include "jobs/assess/slips.hpp"
#include "report/assess/cohort_figures.hpp"

namespace seamark::jobs {
namespace {

struct SexPerRecruit {
  input::CohortSex sex;
  std::vector<double> points;
  assess::CohortDraws draws;  ///< Without points if nothing was drawn.
};

/// The one named, or else the first. Null if the file has none and none is asked for.
const input::CohortScenario* chosen_scenario(const input::CohortFile& file,
                                             const PerRecruitRequest& chosen) {
  std::string known;
  for (const input::CohortScenario& each : file.scenarios) {
    if (chosen.scenario.empty() || each.name == chosen.scenario) return &each;
    known += (known.empty() ? "" : ", ") + each.name;
  }
  if (!chosen.scenario.empty()) {
    throw InputError({"--scenario"}, fmt::format("the biology has no scenario '{}'; it has {}",
                                                 chosen.scenario, known.empty() ? "none" : known));
  }
  if (chosen.draws > 0) throw InputError({"--draws"}, "the biology has no scenarios to draw from");
  return nullptr;
}

std::string reference_point_meaning(const std::string& name, double value) {
  std::string meaning = "F that leaves " + name.substr(1) + " of the unfished eggs per recruit";
  if (name == "F0.1") meaning = "F at which yield rises a tenth as fast as at first";
  if (name == "Fmax") meaning = "F at which yield is greatest";
  if (name == "Fpeak") meaning = "F at the first peak of yield";
  return meaning + (std::isnan(value) ? ": none up to F = 10" : ", per year");
}

void add_exact_points(report::Assessment& out, const SexPerRecruit& result,
                      const std::string& unit) {
  const input::CohortSex& sex = result.sex;
  const assess::Cohort cohort(sex.biology);
  const auto add = [&](const std::string& name, double value, const std::string& meaning) {
    out.quantities.push_back({name + "_" + sex.name, value, meaning});
  };
  add("M", sex.biology.m, "Natural mortality, per year");
  for (std::size_t i = 0; i < result.points.size(); ++i) {
    const std::string name = assess::kReferencePointNames.at(i);
    add(name, result.points[i], reference_point_meaning(name, result.points[i]));
  }
  const std::string in_unit = unit.empty() ? "" : ", in " + unit;
  add("YPR_F0.1", cohort.yield(result.points.front()), "Yield per recruit at F0.1" + in_unit);
  if (sex.biology.spawning) add("EPR_unfished", cohort.eggs(0.0), "Eggs per recruit, unfished");
  if (!sex.current_f) return;
  const double f = sex.current_f->mean;
  add("F_current", f, "Current F, per year: an input");
  add("YPR_current", cohort.yield(f), "Yield per recruit at current F" + in_unit);
  if (!sex.biology.spawning) return;
  add("EPR_current", cohort.eggs(f), "Eggs per recruit at current F");
  add("SPR_current", cohort.eggs(f) / cohort.eggs(0.0), "That, as a share of the unfished eggs");
}

void add_drawn_points(report::Assessment& out, const SexPerRecruit& result) {
  const input::CohortSex& sex = result.sex;
  out.quantities.push_back({"redraws_" + sex.name, std::int64_t{result.draws.redraws},
                            "Growth curves beyond refit_limit, drawn again"});
  out.quantities.push_back({"held_" + sex.name, std::int64_t{result.draws.held},
                            "Draws with an exponent or slope held at refit_limit"});
  out.details.columns = {"sex", "point", "mean", "median", "cv", "undefined", "risk"};
  for (std::size_t i = 0; i < result.points.size(); ++i) {
    const std::string name = assess::kReferencePointNames.at(i);
    const assess::DrawSummary& draws = result.draws.points[i];
    const std::vector<Cell> row{sex.name,
                                name,
                                draws.mean(),
                                draws.quantile(0.5),
                                draws.cv(),
                                std::int64_t{draws.undefined()},
                                sex.current_f ? sex.current_f->risk(draws) : assess::kNotEstimated};
    for (std::size_t column = 2; column < row.size(); ++column) {
      out.quantities.push_back(
          {fmt::format("{}_{}_{}", name, sex.name, out.details.columns[column]), row[column], ""});
    }
    out.details.rows.push_back(row);
    const auto defined = static_cast<int>(draws.defined().size());
    if (defined > 0 && draws.undefined() > defined) {
      out.warnings.push_back(fmt::format(
          "{} ({}) is defined in only {} of {} draws, and its summary is of those alone", name,
          sex.name, defined, defined + draws.undefined()));
    }
  }
}

report::PerRecruitFigures figures_of_sex(const SexPerRecruit& result, const std::string& unit) {
  const input::CohortSex& sex = result.sex;
  report::PerRecruitFigures shown;
  shown.weight_unit = unit;
  shown.current_f = sex.current_f ? sex.current_f->mean : assess::kNotEstimated;
  for (int percent = 1; percent < 100; ++percent) shown.confidences.push_back(percent / 100.0);
  double widest = std::fmax(3 * sex.biology.m, shown.current_f);
  for (std::size_t i = 0; i < result.points.size(); ++i) {
    widest = std::fmax(widest, result.points[i]);
    report::ReferencePointFigure& point = shown.points.emplace_back();
    point.name = assess::kReferencePointNames.at(i);
    point.value = result.points[i];
    if (result.draws.points.empty()) continue;
    point.draws = result.draws.points[i].defined();
    if (!sex.current_f || point.draws.empty()) continue;
    for (const double level : shown.confidences) {
      point.risks.push_back(sex.current_f->chance_above(result.draws.points[i].quantile(level)));
    }
  }
  const assess::Cohort cohort(sex.biology);
  for (int step = 0; step <= 200; ++step) {
    const double f = 1.2 * widest * step / 200;
    shown.rates.push_back(f);
    shown.yields.push_back(cohort.yield(f));
    if (sex.biology.spawning) shown.egg_shares.push_back(cohort.eggs(f) / cohort.eggs(0.0));
  }
  return shown;
}

}  // namespace

report::Assessment assess_per_recruit(const PerRecruitRequest& chosen, Listener& listener) {
  const input::CohortFile file =
      load_cohort(chosen.source, input::CohortUse::per_recruit, listener);
  const input::CohortScenario* scenario = chosen_scenario(file, chosen);
  const int draws = chosen.draws < 0 ? 20000 : chosen.draws;
  const bool is_drawn = scenario != nullptr && draws > 0;
  report::Assessment out;
  out.title = "Yield and eggs per recruit: " + file.name;
  out.source = "After Chang, Sun, Chen, Yeh and Chiang (2009).";
  if (!chosen.source.path.empty()) {
    out.inputs = {chosen.source.path};
  } else if (chosen.source.overrides.empty()) {
    listener.note(built_in_biology_warning(kBuiltInCohort));
  } else {
    out.warnings.push_back(
        built_in_biology_warning(fmt::format("{}, but for what --set changes", kBuiltInCohort)));
  }
  if (scenario != nullptr) out.source += " Scenario: " + scenario->name + ".";
  if (is_drawn) {
    out.source +=
        " The first table has no error in the biology. The second summarises the draws in which "
        "each point is defined, and "
        "its risk is the chance that current F exceeds the point.";
    out.quantities = {{"draws", std::int64_t{draws}, "Monte Carlo draws for each sex"},
                      {"seed", std::int64_t{chosen.source.seed}, "Their seed"}};
  }
  std::vector<SexPerRecruit> results;
  for (input::CohortSex sex : file.sexes) {
    if (scenario != nullptr) sex.biology.m = scenario->m.value_or(sex.biology.m);
    if (assess::is_cut_short(sex.biology.m, sex.biology.max_age)) {
      out.warnings.push_back(sex.name + ": " + assess::kCutShort);
    }
    results.push_back({sex, assess::reference_points(sex.biology), {}});
    add_exact_points(out, results.back(), file.weight_unit);
    if (!is_drawn) continue;
    const StreamKey key = StreamKey(static_cast<std::uint64_t>(chosen.source.seed)).with(sex.name);
    try {
      results.back().draws =
          assess::draw_reference_points(sex.biology, scenario->errors, draws, key);
    } catch (const assess::FitFailure& failure) {
      throw InputError(sex.place, failure.what());
    }
    add_drawn_points(out, results.back());
  }
  out.draw = [results, file](report::Page& page) {
    for (const SexPerRecruit& each : results) {
      page.section(each.sex.name, "Sex: " + each.sex.name,
                   report::per_recruit_figures(figures_of_sex(each, file.weight_unit)));
    }
  };
  return out;
}

}  // namespace seamark::jobs
