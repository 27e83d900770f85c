#include "obs/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "om/model/yearly_draws.hpp"

namespace seamark::obs {
namespace {

/// A survey's draws depend on its name, and not on its place in the list.
StreamKey survey_stream(const om::Draws& draws, const om::Survey& survey) {
  return draws.stream().with("survey").with(survey.name);
}

/// A survey with real data lacks sd or AC if its residuals are to give them.
double stated_error(const om::Draws& draws, const om::Survey& survey, const char* key) {
  return survey.drawn.contains(key) ? draw_survey_key(draws, survey, key) : 0.0;
}

om::Selectivity survey_curve(const om::Draws& draws, const om::Survey& survey, int group) {
  const auto value = [&](const char* key) { return draw_survey_key(draws, survey, key); };
  if (survey.drawn.contains("SL50")) {
    return {.is_logistic = true, .l50 = value("SL50"), .l95 = value("SL95")};
  }
  return {.limbs = {value("L5"), value("LFS"), value("Vmaxlen"), draws(om::Key::Linf, group)}};
}

}  // namespace

double draw_survey_key(const om::Draws& draws, const om::Survey& survey, const std::string& key) {
  const auto found = survey.drawn.find(key);
  if (found == survey.drawn.end()) return std::nan("");
  return om::quantile(found->second, Random(survey_stream(draws, survey).with(key)).uniform());
}

Survey::Survey(const om::World& world, const om::Survey& specified)
    : world_(&world),
      specified_(&specified),
      given_selectivity_(&world.model.array(om::AgeArray::V_survey, specified.name)),
      given_weight_(&world.model.array(om::AgeArray::Wt_age_survey, specified.name)),
      beta_(draw_survey_key(world.draws, specified, "beta")),
      errors_(om::draw_ar1(survey_stream(world.draws, specified).with("error"),
                           stated_error(world.draws, specified, "AC"), world.model.years())),
      values_(errors_.size(), std::nan("")) {
  const double sd = stated_error(world.draws, specified, "sd");
  for (double& error : errors_) error = std::exp(sd * (error - 0.5 * sd));
  const om::LengthGrid& lengths = world.biology.lengths();
  for (int g = 0; g < world.shape.groups && specified.selectivity.empty(); ++g) {
    Selected& selected = selected_.emplace_back();
    selected.at_length.resize(lengths.midpoints.size());
    selected.at_age.resize(om::padded(world.model.ages));
    survey_curve(world.draws, specified, g).evaluate(lengths, selected.at_length);
  }
}

const double* Survey::selectivity(int year, int group) {
  if (given_selectivity_->is_set()) return given_selectivity_->at(world_->draws.sim(), group, year);
  if (selected_.empty()) return specified_->selectivity.data();
  Selected& selected = selected_[group];
  const om::Growth& growth = world_->biology.growth(year, group);
  if (selected.growth != &growth) {
    growth.key(world_->biology.lengths())
        .average_by_age(selected.at_length.data(), selected.at_age.data());
    selected.growth = &growth;
  }
  return selected.at_age.data();
}

/// What one animal adds: 1 or its weight, times its maturity if only spawners count, or times the
/// fleets' dead(a) if only the vulnerable do. Fleets keep their last historical proportions,
/// and the vulnerable have their weight in the catch.
double Survey::counted(const om::Harvest& harvest, int year, int group, int age) const {
  const om::Growth& growth = world_->biology.growth(year, group);
  const double* given = given_weight_->at(world_->draws.sim(), group, year);
  const bool by_own_unit = specified_->in_numbers || given != nullptr;
  const double own = specified_->in_numbers || given == nullptr ? 1.0 : given[age];
  if (specified_->of == om::Survey::Of::total) return by_own_unit ? own : growth.weight[age];
  if (specified_->of == om::Survey::Of::spawning) {
    if (!by_own_unit) return growth.eggs[age];
    return growth.life.spawns ? own * growth.maturity[age] : 0.0;
  }
  double vulnerable = 0.0;
  for (int fleet = 0; fleet < world_->shape.fleets; ++fleet) {
    const om::Gear& gear = harvest.gear_of(fleet, group);
    const double weight =
        gear.recipe.catch_weight != nullptr ? gear.weight[age] : growth.weight[age];
    vulnerable += world_->fleets[fleet].mix * gear.dead[age] * (by_own_unit ? own : weight);
  }
  return vulnerable;
}

double Survey::abundance(const om::Population& population, const om::Harvest& harvest) {
  const om::Model& model = world_->model;
  double sum = 0.0;
  for (const int area : specified_->areas) {
    for (int g = area; g < model.groups(); g += model.areas) {
      const double* selected = selectivity(population.year, g);
      const double* alive = specified_->all_year
                                ? harvest.mean_survival(population.year, g)
                                : harvest.survival_to(specified_->timing, population.year, g);
      for (int a = 0; a < model.ages; ++a) {
        sum += population.numbers[g][a] * alive[a] * selected[a] *
               counted(harvest, population.year, g, a);
      }
    }
  }
  return sum;
}

double Survey::index_at(double abundance) const { return q_ * std::pow(abundance, beta_); }

void Survey::record(const om::Population& population, const om::Harvest& harvest) {
  const int year = population.year;
  if (year == world_->model.nyears - 1) last_abundance_ = abundance(population, harvest);
  if (!specified_->made[year]) return;
  values_[year] = index_at(abundance(population, harvest)) * errors_[year];
}

void Survey::close_history() {
  const om::Model& model = world_->model;
  double sum = 0.0;
  int count = 0;
  for (int year = 0; year < model.nyears; ++year) {
    if (!specified_->made[year]) continue;
    sum += values_[year];
    ++count;
  }
  const double unit = count > 0 ? sum / count : index_at(last_abundance_);
  if (!(unit > 0.0) || !std::isfinite(unit)) {
    throw InputError(specified_->place,
                     fmt::format("simulation {}: the survey finds no fish in the historical years, "
                                 "so it has no scale; check its selectivity, `of` and `areas`",
                                 world_->draws.sim() + 1));
  }
  q_ = 1.0 / unit;
  for (double& value : values_) value *= q_;
  const double* selected = selectivity(model.nyears - 1, specified_->areas.front());
  last_selectivity_.assign(selected, selected + model.ages);
}

std::vector<double> Survey::history_without_error() const {
  std::vector<double> truth(world_->model.nyears);
  for (std::size_t year = 0; year < truth.size(); ++year)
    truth[year] = values_[year] / (q_ * errors_[year]);
  return truth;
}

void Survey::continue_from(const std::vector<double>& history, double q,
                           std::vector<double> errors) {
  std::ranges::copy(history, values_.begin());
  q_ = q;
  errors_ = std::move(errors);
}

}  // namespace seamark::obs
