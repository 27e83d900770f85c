#include "jobs/results/sensitivity/inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "jobs/results/criteria.hpp"
#include "jobs/results/sensitivity/grid_factors.hpp"
#include "jobs/results/sensitivity/phrases.hpp"
#include "results/scoring/sensitivity/variance_share.hpp"

namespace seamark::jobs {
namespace {

using results::BinnedInput;
using results::UncertainInput;

constexpr std::string_view kDrawsGroup = "/draws/";

/// Shows `visit` the rows of the counted simulations, some at a time.
void scan_draws(const results::Reader& reader, int field, const CountedModels& models,
                const std::function<void(const std::vector<double>&)>& visit) {
  constexpr std::size_t kValuesAtOnce = 1U << 18U;
  const std::size_t rows =
      1 + kValuesAtOnce / reader.layout().row_size(reader.layout().fields[field]);
  for (const std::size_t model : models.positions) {
    for (std::size_t done = 0; done < models.sims_each; done += rows) {
      visit(reader.read(field, 0, static_cast<std::int64_t>(model * models.sims_each + done),
                        static_cast<std::int64_t>(std::min(rows, models.sims_each - done))));
    }
  }
}

/// One of a parameter's values by sex and area.
struct DrawPart {
  std::size_t column = 0;
  std::vector<std::string> qualifiers;  ///< Such as "female" and "area 2".
};

/// The sexes, or the areas, are not told apart if they have the same value in every simulation.
std::vector<DrawPart> parts_of_draw(const results::Reader& reader, int field,
                                    const CountedModels& models) {
  const results::Layout& layout = reader.layout();
  const std::size_t width = layout.row_size(layout.fields[field]);
  if (width == 1) return {{}};
  const auto areas = static_cast<std::size_t>(layout.areas);
  bool by_sex = false;
  bool by_area = false;
  scan_draws(reader, field, models, [&](const std::vector<double>& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (std::isnan(rows[i])) continue;
      by_area = by_area || (i % areas > 0 && rows[i] != rows[i - 1]);
      by_sex = by_sex || (i % width >= areas && rows[i] != rows[i - areas]);
    }
  });
  std::vector<DrawPart> parts;
  for (std::size_t sex = 0; sex < (by_sex ? width / areas : 1); ++sex) {
    for (std::size_t area = 0; area < (by_area ? areas : 1); ++area) {
      DrawPart& part = parts.emplace_back(DrawPart{sex * areas + area});
      if (by_sex) part.qualifiers.push_back(layout.sexes.at(sex));
      if (by_area) part.qualifiers.push_back(fmt::format("area {}", area + 1));
    }
  }
  return parts;
}

std::vector<double> read_draw(const results::Reader& reader, int field, std::size_t column,
                              const CountedModels& models) {
  const std::size_t width = reader.layout().row_size(reader.layout().fields[field]);
  std::vector<double> values;
  values.reserve(models.positions.size() * models.sims_each);
  scan_draws(reader, field, models, [&](const std::vector<double>& rows) {
    for (std::size_t i = column; i < rows.size(); i += width) values.push_back(rows[i]);
  });
  return values;
}

UncertainInput name_draw(const om::Declaration& key, const std::string& fleet,
                         const DrawPart& part) {
  UncertainInput input{.name = std::string(key.name) + (fleet.empty() ? "" : "_" + fleet),
                       .meaning = std::string(plain_phrase(key.key)),
                       .unit = std::string(key.unit)};
  for (std::string qualifier : part.qualifiers) {
    std::ranges::replace(qualifier, ' ', '_');
    input.name += "_" + qualifier;
  }
  std::vector<std::string> qualifiers = part.qualifiers;
  if (!fleet.empty()) qualifiers.insert(qualifiers.begin(), fleet);
  if (!qualifiers.empty()) input.meaning += fmt::format(" ({})", fmt::join(qualifiers, ", "));
  return input;
}

/// Whether some models lack it, or the model clearly explains part of its mean or its spread.
bool differs_between_models(std::vector<double> values, const BinnedInput& model,
                            const results::Pool& pool) {
  if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) return true;
  const auto depends_on_model = [&] {
    const results::Figure share = results::ScoreSpread(values, pool).effect_of(model).share;
    return share.value > std::max(0.01, 3.0 * share.se);
  };
  if (depends_on_model()) return true;
  const double mean = pool.across(values).value;
  for (double& value : values) value = std::abs(value - mean);
  return depends_on_model();
}

void visit_draws(const results::Reader& reader, const CountedModels& models,
                 const BinnedInput* model, const InputVisitor& visit) {
  const results::Layout& layout = reader.layout();
  const auto visit_draw = [&](UncertainInput input, std::vector<double> values) {
    if (!results::values_vary(values)) return;
    BinnedInput bins = results::bin_values(values, models.pool);
    input.is_set_by_model = bins.is_set_by_model;
    input.is_confounded =
        bins.is_set_by_model ||
        (model != nullptr && differs_between_models(std::move(values), *model, models.pool));
    visit(std::move(input), std::move(bins));
  };
  for (const om::Declaration& key : om::declarations()) {
    const bool by_fleet = key.section == om::Section::fleet && !layout.fleets.empty();
    for (const std::string& fleet : by_fleet ? layout.fleets : std::vector<std::string>(1)) {
      const int field = layout.find(std::string(kDrawsGroup) + name_draw(key, fleet, {}).name);
      if (field < 0) continue;
      for (const DrawPart& part : parts_of_draw(reader, field, models)) {
        visit_draw(name_draw(key, fleet, part), read_draw(reader, field, part.column, models));
      }
    }
  }
  for (int field = 0; field < std::ssize(layout.fields); ++field) {
    const results::Field& draw = layout.fields[field];
    if (!draw.path.starts_with("/draws/survey_")) continue;
    visit_draw({.name = draw.path.substr(kDrawsGroup.size()), .meaning = draw.meaning},
               read_draw(reader, field, 0, models));
  }
}

std::string phrase_for_factor(const std::string& name) {
  if (name.empty()) return "Model to which the grid is applied";
  const auto key = std::ranges::find(om::declarations(), name, &om::Declaration::name);
  const std::string_view phrase = key == om::declarations().end() ? "" : plain_phrase(key->key);
  return phrase.empty() ? "Scenario for " + name : std::string(phrase) + " (by scenario)";
}

void visit_factors(const results::Provenance& provenance, const std::vector<std::string>& names,
                   std::size_t sims_each, const InputVisitor& visit) {
  const std::vector<GridFactor> factors = grid_factors(names);
  // A plain list, such as model_1 and model_2, looks like a grid of one factor.
  const auto has_grid = [](const auto& file) {
    return file.second.find("grid:") != std::string::npos;
  };
  if (factors.size() == 1 && std::ranges::none_of(provenance.files, has_grid)) return;
  for (const GridFactor& factor : factors) {
    visit({.name = factor.name.empty() ? "models" : "grid." + factor.name,
           .meaning = phrase_for_factor(factor.name),
           .is_factor = true},
          results::bin_levels(factor.levels, factor.level_of, sims_each));
  }
}

}  // namespace

CountedModels::CountedModels(const results::Layout& layout, const results::Pool& whole)
    : sims_each(static_cast<std::size_t>(layout.sims_per_model())) {
  std::vector<double> weights;
  for (std::size_t m = 0; m < whole.weights().size(); ++m) {
    if (whole.weights()[m] <= 0.0) continue;
    positions.push_back(m);
    weights.push_back(whole.weights()[m]);
  }
  pool = results::Pool(std::move(weights));
}

std::vector<double> CountedModels::keep(std::vector<double> values) const {
  for (std::size_t i = 0; i < positions.size(); ++i) {
    if (positions[i] == i) continue;
    std::copy_n(&values.at(positions[i] * sims_each), sims_each, &values[i * sims_each]);
  }
  values.resize(positions.size() * sims_each);
  return values;
}

void visit_inputs(const results::Reader& reader, const CountedModels& models,
                  const InputVisitor& visit) {
  if (models.positions.size() == 1) return visit_draws(reader, models, nullptr, visit);
  std::vector<std::string> names;
  names.reserve(models.positions.size());
  for (const std::size_t m : models.positions) names.push_back(reader.layout().models[m].name);
  std::vector<std::size_t> own_level(names.size());
  std::iota(own_level.begin(), own_level.end(), 0);
  const BinnedInput model = results::bin_levels(names, own_level, models.sims_each);
  visit_draws(reader, models, &model, visit);
  visit({.name = "model", .meaning = "Which operating model is true", .is_factor = true}, model);
  visit_factors(reader.provenance(), names, models.sims_each, visit);
}

std::vector<std::string> draws_not_stored(const results::Reader& reader) {
  std::vector<std::string> names;
  for (const results::Field& field : layout_before_store(reader, "the results").fields) {
    if (field.path.starts_with(kDrawsGroup) && reader.layout().find(field.path) < 0)
      names.push_back(field.path.substr(kDrawsGroup.size()));
  }
  return names;
}

}  // namespace seamark::jobs
