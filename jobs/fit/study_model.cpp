// The keys of a fitted stock and its fleets.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "assess/age_model/size_curves.hpp"
#include "input/import/text.hpp"
#include "jobs/fit/model_values.hpp"
#include "jobs/fit/study_keys.hpp"

namespace seamark::jobs {
namespace {

using age_model::Review;
using age_model::Specification;
using age_model::Values;
using importer::yaml_number;

std::string by_group_text(const Specification& spec, const std::function<double(int)>& of_group) {
  std::vector<std::string> sexes;
  for (int sex = 0; sex < spec.sexes; ++sex) {
    Values areas(spec.areas);
    for (int r = 0; r < spec.areas; ++r)
      areas[r] = importer::rounded(of_group(spec.group(sex, r)), 7);
    sexes.push_back(std::ranges::count(areas, areas.front()) == spec.areas
                        ? yaml_number(areas.front())
                        : fmt::format("{{by_area: {}}}", importer::yaml_list(areas)));
  }
  if (sexes.front() == sexes.back()) return sexes.front();
  return fmt::format("{{by_sex: {{female: {}, male: {}}}}}", sexes[0], sexes[1]);
}

void put_curve(const assess::Growth& growth, double cv, importer::Assessment& made) {
  for (const auto& [key, value] : {std::pair{"Linf", growth.linf},
                                   {"K", growth.k},
                                   {"t0", growth.t0},
                                   {"a", growth.weight_a},
                                   {"b", growth.weight_b},
                                   {"LenCV", cv}})
    made.set(std::string("stock.") + key, importer::rounded(value, 7));
}

/// Lengths in a table need curves too, which procedures are told.
void put_table_lengths(const age_model::Group& group, importer::Assessment& made) {
  if (const auto curves = age_model::curves_through(group)) {
    put_curve(curves->growth, curves->length_cv, made);
    made.put_schedule("Len_age", {group.length});
    return;
  }
  made.remark(importer::Remark::left_out,
              "Lengths, as the biology has none that follow a growth curve. Size limits, length "
              "samples and procedures that are told the growth all need one.");
}

bool has_growth_curve(const importer::Assessment& made) {
  return made.has("stock.Linf") || made.arrays.contains("Linf");
}

/// V gives the selectivity at age. The curve still shapes the lengths that are sampled within an
/// age.
void put_gear_curve(const Review& review, int gear, const std::string& section,
                    importer::Assessment& made) {
  if (!review.spec().gears[gear].is_at_length() || !has_growth_curve(made)) return;
  for (const auto& [key, positions] : review.fit().model.parameters.gears[gear].keys) {
    if (key == "Linf" || key.starts_with("sel_")) continue;
    const auto value = [&, &own = positions](int g) {
      return std::max(review.outcome.values[own[g]].value, 0.0);
    };
    made.set(section + key, by_group_text(review.spec(), value));
  }
}

std::string catch_table(const Review& review, int gear) {
  const Specification& spec = review.spec();
  std::string text = "year";
  for (int r = 0; r < spec.areas; ++r)
    text += spec.areas > 1 ? fmt::format(",area_{}", r + 1) : ",catch";
  for (int y = 0; y < spec.years; ++y) {
    Values catches(spec.areas);
    for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
      if (spec.fleets[f].gear == gear)
        catches[spec.fleets[f].area] = review.outcome.history.landings[f][y].weight.value;
    }
    text += fmt::format("\n{},{}", spec.first_year + y, fmt::join(catches, ","));
  }
  return text + "\n";
}

}  // namespace

void put_fitted_stock(const input::FitInput& input, const Review& review,
                      importer::Assessment& made) {
  const Specification& spec = review.spec();
  made.set("stock.maxage", spec.ages - 1.0);
  made.set("stock.SRrel", spec.ricker ? 2.0 : 1.0);
  made.set("stock.areas", spec.areas);
  if (spec.areas > 1)
    made.set("stock.recruit_share",
             importer::yaml_list(values_of(review.outcome.history.mean_shares)));
  if (spec.growth.empty()) {
    put_table_lengths(spec.groups.front(), made);
  } else if (!has_growth_curve(made)) {
    for (const auto& [key, positions] : review.fit().model.parameters.growth) {
      made.set("stock." + key, by_group_text(spec, [&, &own = positions](int g) {
                 return review.outcome.values[own[g]].value;
               }));
    }
  }
  if (input.data && !input.data->units.empty()) made.weight_unit = input.data->units;
}

void put_fitted_fleets(const Review& review, const std::string& stem, importer::Assessment& made,
                       std::map<std::string, std::string>& beside) {
  const Specification& spec = review.spec();
  const bool is_pulse = spec.method == age_model::CatchMethod::pulse;
  // The operating model caps the fleets' sum, where a fit caps each, and a draw may go higher
  // still.
  double heaviest = 0.0;
  for (const auto& [path, array] : made.arrays) {
    if (path.starts_with("Find")) heaviest += std::ranges::max(array.values);
  }
  if (!is_pulse && spec.areas > 1) heaviest = spec.max_f * static_cast<double>(spec.gears.size());
  made.set("maxF", std::max(spec.max_f, std::ceil(10 * heaviest) / 10));
  if (is_pulse) made.set("max_harvest", spec.max_harvest);
  for (int gear = 0; gear < std::ssize(spec.gears); ++gear) {
    const std::string& name = spec.gears[gear].name;
    const std::string section = spec.gears.size() > 1 ? "fleets." + name + "." : "fleet.";
    if (is_pulse) made.set(section + "pulse", "true");
    if (is_driven_by_catch(spec)) {
      const std::string file = fmt::format("{}_catch{}{}.csv", stem, name.empty() ? "" : "_", name);
      beside[file] = catch_table(review, gear);
      made.set(section + "catch", importer::yaml_text(file));
    } else {
      made.set(section + "q", 1.0, "So that Find is F.");
    }
    put_gear_curve(review, gear, section, made);
  }
}

}  // namespace seamark::jobs
