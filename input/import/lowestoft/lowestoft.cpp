#include "input/import/lowestoft/lowestoft.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include "core/errors.hpp"
#include "input/import/lowestoft/real_data.hpp"
#include "input/import/lowestoft/recruitment.hpp"
#include "input/import/lowestoft/tables.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

constexpr int kMeanYears = 3;           ///< The future has the mean of the last so many years.
constexpr double kNoMortality = 1e-12;  ///< The engine needs an M above 0.

/// value(year, age) for the tables' ages, after `young` for the ages below them.
template <class Value>
YearRows from_age_0(const AgeTables& tables, double young, const Value& value) {
  YearRows rows(tables.f.size(), std::vector<double>(tables.first_age, young));
  for (std::size_t y = 0; y < rows.size(); ++y) {
    for (std::size_t a = 0; a < tables.f[y].size(); ++a) rows[y].push_back(value(y, a));
  }
  return rows;
}

YearRows with_recent_mean(YearRows rows) {
  std::vector<double> mean(rows.back().size());
  for (std::size_t a = 0; a < mean.size(); ++a) {
    for (auto row = rows.end() - kMeanYears; row != rows.end(); ++row) mean[a] += (*row)[a];
    mean[a] /= kMeanYears;
  }
  rows.push_back(std::move(mean));
  return rows;
}

/// N exp(-pf F - pm M) sw mo, per fish.
double spawning_output(const AgeTables& tables, std::size_t y, std::size_t a) {
  return std::exp(-tables.f_before[y][a] * tables.f[y][a] -
                  tables.m_before[y][a] * tables.m[y][a]) *
         tables.stock_weight[y][a] * tables.maturity[y][a];
}

void report_estimates(const AgeTables& tables, Assessment& made) {
  using enum Reported::Quantity;
  const auto yearly = [&](Reported::Quantity quantity, const auto& value) {
    Reported& sums = made.reported.emplace_back(Reported{quantity, {}, 1e-4});
    for (const std::vector<double>& row : from_age_0(tables, 0.0, value))
      sums.values.push_back(std::accumulate(row.begin(), row.end(), 0.0));
  };
  yearly(ssb, [&](auto y, auto a) { return tables.numbers[y][a] * spawning_output(tables, y, a); });
  yearly(biomass, [&](auto y, auto a) { return tables.numbers[y][a] * tables.stock_weight[y][a]; });
  yearly(removals, [&](auto y, auto a) {
    return deaths_by_fishing(tables, y, a) * tables.catch_weight[y][a];
  });
  yearly(landings, [&](auto y, auto a) {
    return deaths_by_fishing(tables, y, a) * tables.landed_share[y][a] * tables.landed_weight[y][a];
  });
}

/// The share of F before spawning in the last year, by the ages' spawning output.
double spawning_time(const AgeTables& tables) {
  const std::size_t y = tables.f.size() - 1;
  double sum = 0.0;
  double weighted = 0.0;
  for (std::size_t a = 0; a < tables.f[y].size(); ++a) {
    const double output = tables.numbers[y][a] * spawning_output(tables, y, a);
    sum += output;
    weighted += output * tables.f_before[y][a];
  }
  return sum > 0.0 ? rounded(weighted / sum, 6) : 0.0;
}

/// Spawning has one time, t. Where pf or pm differs from it, the spawning output makes up for that.
/// Returns the future's unfished SSB per recruit.
double put_biology(const AgeTables& tables, Assessment& made) {
  const double time = spawning_time(tables);
  if (time > 0.0) made.set("stock.spawn_time_frac", time);
  const auto differs = [&](const std::vector<double>& row) {
    return std::ranges::any_of(row.begin() + 1, row.end(),
                               [&](double share) { return std::abs(share - time) > 1e-6; });
  };
  if (std::ranges::any_of(tables.f_before, differs))
    made.remark(Remark::approximated,
                "The share of F before spawning varies. The history is exact, but the future has "
                "the last year's mean share.");
  const YearRows m = with_recent_mean(from_age_0(tables, kNoMortality, [&](auto y, auto a) {
    return std::max(tables.m[y][a], kNoMortality);
  }));
  YearRows output = with_recent_mean(from_age_0(tables, 0.0, [&](auto y, auto a) {
    return spawning_output(tables, y, a) * std::exp(time * (tables.f[y][a] + tables.m[y][a]));
  }));
  YearRows maturity = with_recent_mean(
      from_age_0(tables, 0.0, [&](auto y, auto a) { return tables.maturity[y][a]; }));
  for (std::size_t y = 0; y < output.size(); ++y) {
    if (output[y][0] > 0.0)
      made.remark(
          Remark::warning,
          "Some fish of age 0 are mature in the tables, but Seamark's recruits do not spawn.");
    output[y][0] = maturity[y][0] = 0.0;
  }
  made.put_schedule("M_ageArray", m);
  made.put_schedule("Wt_age", with_recent_mean(from_age_0(tables, 0.0, [&](auto y, auto a) {
                      return tables.stock_weight[y][a];
                    })));
  made.put_schedule("Mat_age", maturity);
  made.put_schedule("Fec_age", output);
  double alive = 1.0;
  double per_recruit = 0.0;
  for (std::size_t a = 0; a < m.back().size(); ++a) {
    const double survival = std::exp(-m.back()[a]);
    per_recruit += alive * std::pow(survival, time) * output.back()[a] /
                   (a + 1 == m.back().size() ? 1.0 - survival : 1.0);
    alive *= survival;
  }
  return per_recruit;
}

/// F at age is its top in each year, times a selectivity. A year with no F keeps the one before.
void put_fishing(const AgeTables& tables, Assessment& made) {
  YearRows selected = from_age_0(tables, 0.0, [&](auto y, auto a) { return tables.f[y][a]; });
  std::vector<double> tops;
  for (std::size_t y = 0; y < selected.size(); ++y) {
    const double top = tops.emplace_back(std::ranges::max(selected[y]));
    for (double& value : selected[y]) value = top > 0.0 ? value / top : 1.0;
    if (top == 0.0 && y > 0) selected[y] = selected[y - 1];
  }
  if (const double most = std::ranges::max(tops); most > 3.0)
    made.set("maxF", std::ceil(most), "Above the highest F of the history.");
  made.set("fleet.q", 1.0, "So Find is the highest F at any age.");
  made.put_series("Find", tops, made.first_year);
  made.put_schedule("V", with_recent_mean(selected));
  const YearRows weights = with_recent_mean(
      from_age_0(tables, 0.0, [&](auto y, auto a) { return tables.catch_weight[y][a]; }));
  made.put_schedule("Wt_age_C", weights);
  const auto discards = [](const std::vector<double>& row) { return std::ranges::min(row) < 1.0; };
  if (std::ranges::none_of(tables.landed_share, discards) &&
      tables.landed_weight == tables.catch_weight)
    return;
  const YearRows kept = with_recent_mean(
      from_age_0(tables, 1.0, [&](auto y, auto a) { return tables.landed_share[y][a]; }));
  YearRows landed = with_recent_mean(from_age_0(tables, 0.0, [&](auto y, auto a) {
    return std::min(tables.landed_share[y][a] * tables.landed_weight[y][a],
                    tables.catch_weight[y][a]);
  }));
  for (std::size_t y = 0; y < landed.size(); ++y) {
    for (std::size_t a = 0; a < landed[y].size(); ++a)
      landed[y][a] = kept[y][a] > 0.0 ? landed[y][a] / kept[y][a] : weights[y][a];
  }
  made.set("stock.Fdisc", 1.0, "The F of the tables counts discards as dead.");
  made.put_schedule("retA", kept);
  made.put_schedule("Wt_age_L", landed);
}

/// Ages below the tables' first have no mortality, so they hold the fish that later reach it. The
/// last cohorts have not yet done so, and have the recent geometric mean.
std::vector<double> put_numbers(const AgeTables& tables, const std::filesystem::path& folder,
                                Assessment& made) {
  constexpr std::ptrdiff_t kUsualYears = 10;
  std::vector<double> entering;
  for (const std::vector<double>& row : tables.numbers) {
    if (entering.emplace_back(row.front()) > 0.0) continue;
    throw InputError({folder.string()}, fmt::format("the numbers at age have no recruits in {}",
                                                    made.first_year + entering.size() - 1));
  }
  const std::vector<double> recent(entering.end() - std::min(kUsualYears, std::ssize(entering)),
                                   entering.end());
  entering.resize(entering.size() + tables.first_age, std::exp(variation_of(recent).mean_log));
  YearRows numbers = from_age_0(tables, 0.0, [&](auto y, auto a) { return tables.numbers[y][a]; });
  for (int y = 0; y < made.nyears; ++y) {
    for (int a = 0; a < tables.first_age; ++a) numbers[y][a] = entering[y + tables.first_age - a];
  }
  made.put_rows("N_age", numbers);
  if (tables.first_age > 0) {
    made.remark(
        Remark::approximated,
        fmt::format("The tables start at age {}. Younger ages have no mortality or weight, so "
                    "recruits are counted as at that age, in the year they were spawned. Those "
                    "that reach it after {} have the geometric mean of the last ten years.",
                    tables.first_age, made.last_year()));
  }
  return {entering.begin() + tables.first_age, entering.end() - tables.first_age};
}

}  // namespace

bool has_lowestoft_tables(const std::filesystem::path& folder) {
  return lowestoft_file(folder, "n") || lowestoft_file(folder, "cn") ||
         lowestoft_file(folder, "sw");
}

FoundAssessment read_lowestoft(const std::filesystem::path& folder) {
  FoundAssessment found{
      {.source = "Lowestoft tables", .replayed_against = "their numbers and F at age"}};
  Assessment& made = found.assessment;
  const AgeTables tables = read_age_tables(folder, found);
  if (made.nyears < tables.first_age + 4)
    throw InputError({folder.string()}, "has too few years to relate recruits to spawners");
  report_estimates(tables, made);
  made.set("stock.maxage", tables.first_age + static_cast<double>(tables.f.front().size()) - 1.0,
           "Taken to be a plus group.");
  made.set("stock.areas", 1.0);
  const double per_recruit = put_biology(tables, made);
  const std::vector<double>& ssb = made.reported.front().values;
  if (!(std::ranges::min(ssb) > 0.0 && per_recruit > 0.0))
    throw InputError({folder.string()}, "has a year with no spawning biomass");
  fit_recruitment(ssb, put_numbers(tables, folder, made), per_recruit, made);
  made.set("stock.MSY_years", fmt::format("[{0}, {0}]", made.last_year() + 1),
           "MSY is that of the future's schedules.");
  put_fishing(tables, made);
  take_lowestoft_data(tables, made);
  made.remark(Remark::chosen,
              "The future has the mean schedules of the last three years. Its recruitment goes on "
              "from the last year's deviation.");
  made.remark(Remark::left_out,
              "The uncertainty of the estimates: every simulation has the same history.");
  made.remark(
      Remark::left_out,
      "Lengths, which the tables lack. Size limits and length samples need a growth curve.");
  return found;
}

}  // namespace seamark::importer
