// The fit's groups: from a study, a table by age or the curves of a data file.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "assess/age_model/sca/preset.hpp"
#include "assess/optimise.hpp"
#include "input/fit/reading.hpp"
#include "input/fit/study_biology.hpp"
#include "input/fit/study_keys.hpp"
#include "input/notes.hpp"
#include "input/study/reader.hpp"
#include "input/tables/heading.hpp"
#include "om/space.hpp"

namespace seamark::input::fit {
namespace {

using om::Key;

constexpr int kOldestAge = 500;

void refuse_what_cannot_be_fitted(const om::Model& model, Findings& findings) {
  const om::Parameters& stock = model.parameters;
  const auto refuse = [&](Key key, bool is_refused, const char* cause) {
    if (is_refused) findings.error(stock[key].place, cause);
  };
  const auto acts = [&](Key key) {
    return !stock[key].given.empty() ||
           std::ranges::any_of(stock[key].by_group, [](const auto& each) { return each.high > 0; });
  };
  refuse(
      Key::beta,
      !stock[Key::beta].given.empty() ||
          std::ranges::any_of(stock[Key::beta].by_group,
                              [](const auto& each) { return each.low != 1.0 || each.high != 1.0; }),
      "a fitted index is in proportion to the stock, so this must be 1");
  refuse(Key::plusgroup, !model.has_plus_group(), "a fit needs a plus group");
  refuse(Key::SRrel, stock[Key::SRrel].whole() > 2, "a fit has only the curves 1 and 2");
  refuse(Key::depensation, acts(Key::depensation), "a fit has no depensation");
  refuse(Key::spawn_time_frac, acts(Key::spawn_time_frac),
         "a fit has spawning at the start of the year");
  for (const auto& [name, array] : model.arrays) {
    findings.error(array.place,
                   "a fit takes a study's curves, but not its arrays by age; give the "
                   "fit a table of biology instead");
  }
  for (const om::Fleet& fleet : model.fleets) {
    if (fleet.pulse != model.has_pulse())
      findings.error(fleet.parameters[Key::pulse].place,
                     "in a fit, all fleets fish in a pulse or none");
  }
}

void put_study_areas(Reading& reading, const om::Draws& central) {
  const om::Model& model = central.model();
  const om::Space space(central);
  if (reading.spec.areas > 1) {
    if (space.most_leaving > 0.0) {
      throw InputError({reading.made.study_path.string()},
                       "its animals move between areas, which those of a fit do not; pool the "
                       "catches, or remove the movement");
    }
    reading.spec.recruit_shares.assign(space.recruit_share.begin(),
                                       space.recruit_share.begin() + model.areas);
    return;
  }
  for (const om::Declaration& declared : om::declarations()) {
    for (int g = 0; g < model.groups() && declared.section == om::Section::stock; ++g) {
      const double value = central(declared.key, g);
      if (std::isnan(value) || value == central(declared.key, g - g % model.areas)) continue;
      throw InputError(
          model.parameters[declared.key].place,
          "differs between areas, so the fit needs catches by area, as catch_1 and so on");
    }
  }
}

void read_study_groups(Reading& reading, const om::Model& model) {
  Specification& spec = reading.spec;
  spec.ages = model.ages;
  spec.sexes = model.sexes;
  spec.ricker = model.parameters[Key::SRrel].whole() == 2;
  spec.bias_corrected = model.parameters[Key::Perr_corrected].whole() != 0;
  const StudyKeys keys(reading);
  put_study_areas(reading, keys.central());
  spec.growth = keys.growth();
  spec.estimates_shares = keys.lists("recruit_share");
  put_study_values(keys.central(), {}, spec);
}

void read_biology_table(Reading& reading, const Table& table) {
  const std::size_t age_column = table.column_named("age");
  const bool has_lengths = table.find("length").has_value();
  age_model::Group& group = reading.spec.groups.emplace_back();
  for (const SheetRow& row : table.rows()) {
    const auto value = [&](const char* name, const om::Bounds& bounds) {
      return table.number(row, table.column_named(name), bounds);
    };
    const int age = reading.spec.ages++;
    if (value("age", {0.0, kOldestAge}) != age) {
      throw InputError(table.place(row, age_column),
                       fmt::format("must be {}, because the ages run from 0 without a gap", age));
    }
    group.m_shape.push_back(1.0);
    group.weight.push_back(value("weight", kNotNegative));
    group.maturity.push_back(value("maturity", kShare));
    if (age == 0 && group.maturity[0] > 0.0)
      throw InputError(table.place(row, table.column_named("maturity")), "must be 0 at age 0");
    if (!has_lengths) continue;
    group.length.push_back(value("length", kNotNegative));
    group.length_sd.push_back(
        value("length_sd", group.length.back() > 0 ? kPositive : kNotNegative));
  }
  if (reading.spec.ages < 3 || group.weight.back() * std::ranges::max(group.maturity) == 0.0)
    throw InputError({table.file()}, "needs at least the ages 0 to 2, with some mature weight");
  for (const std::string& name : table.names()) {
    if (is_listed(Heading(name).stem, "age|weight|maturity|length|length sd")) continue;
    reading.findings.warn({table.file(), 0, name}, "is not a column that a fit reads");
  }
}

void read_stated_biology(Reading& reading, const mse::FisheryData& data) {
  const std::string file = reading.made.files.back().string();
  std::uint64_t needed = 0;
  for (const seamark_item item : {SEAMARK_LINF, SEAMARK_K, SEAMARK_T0, SEAMARK_WEIGHT_A,
                                  SEAMARK_WEIGHT_B, SEAMARK_L50, SEAMARK_L95, SEAMARK_MAX_AGE})
    needed |= SEAMARK_BIT(item);
  if (const std::vector<std::string> lacking = lacking_rows(needed, data); !lacking.empty()) {
    throw InputError({file},
                     fmt::format("needs values in '{}', unless the fit has a `biology` or a "
                                 "`study`",
                                 fmt::join(lacking, "', '")));
  }
  const assess::Growth growth{data.value(SEAMARK_LINF), data.value(SEAMARK_K),
                              data.value(SEAMARK_T0), data.value(SEAMARK_WEIGHT_A),
                              data.value(SEAMARK_WEIGHT_B)};
  if (data.value(SEAMARK_MAX_AGE) > kOldestAge)
    throw InputError({file}, fmt::format("its maximum age must be at most {}", kOldestAge));
  const int oldest = static_cast<int>(data.value(SEAMARK_MAX_AGE));
  try {
    reading.spec.groups = {age_model::stated_group(
        {growth, oldest, data.value(SEAMARK_L50), data.value(SEAMARK_L95)})};
  } catch (const assess::FitFailure& failure) {
    throw InputError({file}, failure.what());
  }
  reading.spec.ages = oldest + 1;
  double cv = data.value(SEAMARK_LENGTH_CV);
  if (!(cv > 0.0)) {
    cv = 0.1;
    if (!reading.is_sca)
      reading.findings.warnings.push_back(
          as_note({file}, "the CV of length at age is taken as 0.1"));
  }
  age_model::Group& group = reading.spec.groups.front();
  for (int a = 0; a <= oldest; ++a) {
    group.length.push_back(std::max(growth.length(a), 0.0));
    group.length_sd.push_back(cv * group.length.back());
  }
}

}  // namespace

void read_study(Reading& reading) {
  const auto path = reading.file("study");
  const Node* estimate = reading.options.find("estimate");
  if (!path) {
    if (estimate != nullptr)
      throw InputError(estimate->place, "names keys of a `study`, but there is none");
    return;
  }
  const Options checked(estimate,
                        {"Linf", "K", "t0", "LenCV", "recruit_share", "L5", "LFS", "Vmaxlen",
                         "SL50", "SL95", "dome_weight", "dome_peak", "dome_width", "sel_scale"},
                        reading.findings);
  StudyReading found = input::read_study(*path);
  throw_if_any(found.errors);
  if (!found.study.set.empty())
    throw InputError({path->string()}, "is a set of models, but a fit takes one");
  refuse_what_cannot_be_fitted(found.study.model, reading.findings);
  reading.stop_at_errors();
  for (const auto& [name, bytes] : found.study.files)
    reading.made.files.push_back(path->parent_path() / name);
  found.study.model = steady_model(std::move(found.study.model));
  reading.made.study = std::move(found.study);
  reading.made.study_path = *path;
}

void read_biology(Reading& reading) {
  const FitInput& made = reading.made;
  const auto table = reading.file("biology", made.study || made.data ? "" : "biology.csv");
  if (made.study && table)
    throw InputError(reading.options.place("biology"), "cannot be given together with `study`");
  if (made.study) return read_study_groups(reading, made.study->model);
  if (table) return read_biology_table(reading, reading.table(*table, {}));
  if (made.data) return read_stated_biology(reading, made.data->data);
  throw InputError({reading.path.string()},
                   "needs weights and maturity: put biology.csv beside it, or name a `study`");
}

}  // namespace seamark::input::fit
