#include "input/fit/study_biology.hpp"

#include <algorithm>
#include <numeric>

#include "input/study/model/parameter_forms.hpp"
#include "om/biology.hpp"

namespace seamark::input::fit {
namespace {

using age_model::Specification;
using om::Key;

/// If the fit pools the areas, the first stands for them all.
int study_group(const om::Model& model, const Specification& spec, int group) {
  return model.group(group / spec.areas, group % spec.areas);
}

void centre(om::Parameters& parameters) {
  for (const om::Declaration& declared : om::declarations()) {
    om::Parameter& parameter = parameters[declared.key];
    for (om::Distribution& each : parameter.by_group) each = fixed_at(quantile(each, 0.5));
    std::vector<double>& given = parameter.given;
    std::ranges::fill(given, std::reduce(given.begin(), given.end()) / std::ssize(given));
  }
}

void put_keys(const om::Draws& draws, int fleet, const Specification& spec, age_model::Keys& keys) {
  for (auto& [key, given] : keys) {
    const age_model::Values values = values_by_group(draws, key, key == "Linf" ? -1 : fleet, spec);
    for (int g = 0; g < spec.group_count(); ++g) {
      age_model::Coefficient& own = given.distinct[given.position(g)];
      if (!own.estimated) own.value = values[g];
    }
  }
}

}  // namespace

om::Model steady_model(om::Model model) {
  for (const Key key : {Key::Msd, Key::Mgrad, Key::Ksd, Key::Linfsd, Key::Kgrad, Key::Linfgrad}) {
    model.parameters[key].by_group = {fixed_at(0.0)};
    model.parameters[key].given.clear();
  }
  for (const om::Series series : {om::Series::Marray, om::Series::Linfarray, om::Series::Karray})
    model.parameters[series] = {};
  model.regimes.clear();
  return model;
}

om::Model central_model(om::Model model) {
  centre(model.parameters);
  for (om::Fleet& fleet : model.fleets) centre(fleet.parameters);
  std::vector<double>& lower = model.parameters[Key::M_age_lower].list;
  std::vector<double>& upper = model.parameters[Key::M_age_upper].list;
  for (std::size_t a = 0; a < lower.size(); ++a) lower[a] = upper[a] = (lower[a] + upper[a]) / 2;
  return model;
}

age_model::Values values_by_group(const om::Draws& draws, const std::string& key, int fleet,
                                  const Specification& spec) {
  const Key which = std::ranges::find(om::declarations(), key, &om::Declaration::name)->key;
  age_model::Values values(spec.group_count());
  for (int g = 0; g < spec.group_count(); ++g) {
    const int own = study_group(draws.model(), spec, g);
    values[g] = fleet < 0 ? draws(which, own) : draws.fleet(fleet, which, own);
    if ((which == Key::L5 || which == Key::LFS) && draws.fleet(fleet, Key::isRel, own) != 0.0)
      values[g] *= om::Biology(draws).growth(0, own).life.l50;
  }
  return values;
}

void put_study_values(const om::Draws& draws, const std::vector<std::string>& overridden,
                      Specification& spec) {
  const om::Model& model = draws.model();
  const om::Biology biology(draws);
  const auto is_taken = [&](const std::string& key) {
    return std::ranges::count(overridden, key) == 0;
  };
  if (is_taken("M")) spec.m.value = biology.m(0, 0);
  if (is_taken("h")) spec.h.value = draws(Key::h);
  if (is_taken("sigmaR")) spec.sigma_r = draws(Key::Perr);
  const double females = std::isnan(draws(Key::female_share)) ? 0.5 : draws(Key::female_share);
  spec.groups.clear();
  for (int g = 0; g < spec.group_count(); ++g) {
    const int own = study_group(model, spec, g);
    const om::Growth& growth = biology.growth(0, own);
    const bool is_female = g < spec.areas;
    age_model::Group group{.sex_share = spec.sexes == 1 ? 1.0
                                        : is_female     ? females
                                                        : 1 - females,
                           .weight_a = growth.life.weight_a,
                           .weight_b = growth.life.weight_b};
    for (int a = 0; a < spec.ages; ++a) {
      group.m_shape.push_back(growth.m_shape[a] * biology.m(0, own) / biology.m(0, 0));
      group.maturity.push_back(is_female ? growth.maturity[a] : 0.0);
    }
    spec.groups.push_back(std::move(group));
  }
  put_keys(draws, -1, spec, spec.growth);
  for (int f = 0; f < std::ssize(spec.gears); ++f) {
    if (is_taken("gear:" + spec.gears[f].name)) put_keys(draws, f, spec, spec.gears[f].keys);
  }
}

}  // namespace seamark::input::fit
