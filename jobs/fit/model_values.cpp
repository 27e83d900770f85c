#include "jobs/fit/model_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "assess/life_history.hpp"
#include "om/space.hpp"

namespace seamark::jobs {
namespace {

using age_model::Values;

class ValueTaker {
 public:
  ValueTaker(const age_model::Model& model, int proyears, Random& random)
      : spec_(model.spec),
        parameters_(model.parameters),
        stock_(model),
        proyears_(proyears),
        random_(random) {}

  SimulationValues take() {
    take_mortality();
    take_sizes();
    take_recruitment();
    take_shares();
    for (int gear = 0; gear < std::ssize(spec_.gears); ++gear) take_gear(gear);
    made_.ssb = values_of(std::span(stock_.history.ssb).first(spec_.years));
    made_.depletion = made_.ssb.back() / stock_.history.ssb0.value;
    made_.catches.resize(spec_.years);
    for (const std::vector<age_model::Landing>& by_year : stock_.history.landings) {
      for (int y = 0; y < spec_.years; ++y) made_.catches[y] += by_year[y].weight.value;
    }
    return std::move(made_);
  }

 private:
  [[nodiscard]] double value(int position) const { return stock_.values[position].value; }

  void put_by_group(const std::string& name, const std::function<Values(int)>& of_group) {
    for (int g = 0; g < spec_.group_count(); ++g)
      made_.schedules[name + group_path(spec_, g)] = {of_group(g)};
  }

  void take_mortality() {
    const auto is_even = [](const age_model::Group& group) {
      return std::ranges::count(group.m_shape, 1.0) == std::ssize(group.m_shape);
    };
    if (std::ranges::all_of(spec_.groups, is_even)) {
      made_.numbers["M"] = value(parameters_.m);
    } else {
      put_by_group("M_ageArray", [&](int g) { return values_of(stock_.schedules.groups[g].m); });
    }
    put_by_group("Mat_age", [&](int g) { return spec_.groups[g].maturity; });
    if (spec_.sexes > 1) made_.numbers["female_share"] = spec_.groups.front().sex_share;
  }

  /// `cpars` has one curve for all groups, so curves that differ between them go as arrays.
  void take_sizes() {
    const auto curve = [&](int g) {
      const auto key = [&](const char* name) { return value(parameters_.growth.at(name)[g]); };
      return std::map<std::string, double>{{"Linf", key("Linf")},
                                           {"K", key("K")},
                                           {"t0", key("t0")},
                                           {"LenCV", key("LenCV")},
                                           {"a", spec_.groups[g].weight_a},
                                           {"b", spec_.groups[g].weight_b}};
    };
    bool is_one_curve = !spec_.growth.empty();
    for (int g = 1; g < spec_.group_count(); ++g)
      is_one_curve = is_one_curve && curve(g) == curve(0);
    if (is_one_curve) return made_.numbers.merge(curve(0));
    put_by_group("Wt_age", [&](int g) { return values_of(stock_.schedules.groups[g].weight); });
    if (spec_.method == age_model::CatchMethod::pulse)
      put_by_group("Wt_age_C",
                   [&](int g) { return values_of(stock_.schedules.groups[g].catch_weight); });
    if (spec_.growth.empty()) return;
    put_by_group("Len_age", [&](int g) {
      const auto own = curve(g);
      const assess::Growth growth{own.at("Linf"), own.at("K"), own.at("t0")};
      Values lengths(spec_.ages);
      for (int a = 0; a < spec_.ages; ++a) lengths[a] = std::max(growth.length(a), 0.0);
      return lengths;
    });
  }

  void take_recruitment() {
    const age_model::History& history = stock_.history;
    made_.numbers["R0"] = value(age_model::Parameters::kR0);
    made_.numbers["h"] = value(parameters_.h);
    made_.numbers["Perr"] = spec_.sigma_r;
    Values& multipliers = made_.series["Perr_y"];
    for (int a = spec_.ages - 1; a > 0; --a)
      multipliers.push_back(history.initial_multipliers[a].value);
    for (int y = 0; y < spec_.years; ++y) multipliers.push_back(history.multipliers[y].value);
  }

  /// The study has one set of mean shares, so shares that are estimated also need the start and the
  /// scale that they give.
  void take_shares() {
    const bool vary = spec_.share_deviations.years.size() > 0;
    if (!vary && !spec_.estimates_shares) return;
    importer::YearRows& rows = made_.schedules["recruit_share_y"];
    for (int y = 0; y < spec_.years; ++y) rows.push_back(values_of(stock_.history.shares[y]));
    for (int t = 0; t < proyears_; ++t) {
      Values& shares = rows.emplace_back(values_of(stock_.history.mean_shares));
      for (double& each : shares)
        each *= vary ? std::exp(spec_.share_deviations.sd * random_.normal()) : 1.0;
      om::scale_to_shares(shares);
    }
    if (!spec_.estimates_shares) return;
    made_.numbers["SSB0"] = stock_.history.ssb0.value;
    put_by_group("N_age", [&](int g) { return values_of(stock_.history.stock[0][g].numbers); });
  }

  /// Future shifts are normal, with the mean and sd of the group's estimated ones.
  [[nodiscard]] importer::YearRows selectivity_rows(int gear, int g) const {
    importer::YearRows rows;
    for (int y = 0; y < spec_.years; ++y)
      rows.push_back(values_of(stock_.schedules.selection(gear, y, g).at_age));
    const age_model::Parameters::OfGear& own = parameters_.gears[gear];
    if (own.shifts.empty()) {
      while (rows.size() > 1 && rows.back() == rows[rows.size() - 2]) rows.pop_back();
      return rows;
    }
    const auto count = static_cast<double>(own.shifts.size());
    double mean = 0.0;
    double squares = 0.0;
    double log_small = 0.0;
    for (const auto& by_group : own.shifts) mean += value(by_group[g]) / count;
    for (const auto& by_group : own.shifts) squares += std::pow(value(by_group[g]) - mean, 2);
    for (const auto& by_group : own.small_changes) log_small += value(by_group[g]);
    const double sd = std::sqrt(squares / std::max(count - 1, 1.0));
    for (int t = 0; t < proyears_; ++t) {
      rows.push_back(values_of(age_model::Schedules::select(
                                   spec_, gear, own.keys, stock_.values, stock_.schedules.groups[g],
                                   g, mean + sd * random_.normal(), std::exp(log_small))
                                   .at_age));
    }
    return rows;
  }

  /// V may not pass 1, so it is scaled to that maximum, and F the other way.
  void take_gear(int gear) {
    std::vector<importer::YearRows> by_group;
    double top = 0.0;
    for (int g = 0; g < spec_.group_count(); ++g) {
      for (const Values& row : by_group.emplace_back(selectivity_rows(gear, g)))
        top = std::max(top, std::ranges::max(row));
    }
    for (int g = 0; g < spec_.group_count(); ++g) {
      for (Values& row : by_group[g]) {
        for (double& each : row) each /= top;
      }
      made_.schedules["V" + fleet_path(spec_, gear) + group_path(spec_, g)] = by_group[g];
      for (const age_model::Index& index : spec_.indices) {
        if (spec_.gears.size() > 1 && index.sees == age_model::Index::Sees::fleet &&
            index.gear == gear)
          made_.schedules["V_survey/by_survey/" + index.name + group_path(spec_, g)] = by_group[g];
      }
    }
    if (is_driven_by_catch(spec_)) return;
    for (const age_model::Landing& each : stock_.history.landings[gear])
      made_.series["Find" + fleet_path(spec_, gear)].push_back(top * each.rate.value);
  }

  const age_model::Specification& spec_;
  const age_model::Parameters& parameters_;
  age_model::Trajectory stock_;
  int proyears_;
  Random& random_;
  SimulationValues made_;
};

}  // namespace

SimulationValues model_values(const age_model::Model& model, int proyears, Random& random) {
  return ValueTaker(model, proyears, random).take();
}

std::string fleet_path(const age_model::Specification& spec, int gear) {
  return spec.gears.size() > 1 ? "/by_fleet/" + spec.gears[gear].name : "";
}

std::string group_path(const age_model::Specification& spec, int group) {
  std::string path;
  if (spec.sexes > 1) path = group < spec.areas ? "/by_sex/female" : "/by_sex/male";
  return spec.areas > 1 ? fmt::format("{}/by_area/{}", path, group % spec.areas + 1) : path;
}

}  // namespace seamark::jobs
