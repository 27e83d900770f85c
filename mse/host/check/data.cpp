#include "mse/host/check/data.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace seamark::mse {
namespace {

constexpr int kCheckCalls = 3;
constexpr int kCheckReps = 5;
constexpr int kCheckMaxAge = 15;
constexpr int kCheckBins = 24;
constexpr double kCheckBinWidth = 5.0;

/// The single values of an invented fish.
constexpr std::pair<seamark_item, double> kCheckValues[] = {{SEAMARK_PREVIOUS_TAC, 900},
                                                            {SEAMARK_PREVIOUS_EFFORT, 1},
                                                            {SEAMARK_M, 0.3},
                                                            {SEAMARK_MAX_AGE, kCheckMaxAge},
                                                            {SEAMARK_STEEPNESS, 0.75},
                                                            {SEAMARK_SIGMA_R, 0.4},
                                                            {SEAMARK_LINF, 100},
                                                            {SEAMARK_K, 0.2},
                                                            {SEAMARK_T0, -0.5},
                                                            {SEAMARK_LENGTH_CV, 0.1},
                                                            {SEAMARK_WEIGHT_A, 1e-5},
                                                            {SEAMARK_WEIGHT_B, 3},
                                                            {SEAMARK_L50, 50},
                                                            {SEAMARK_L95, 60},
                                                            {SEAMARK_LFC, 35},
                                                            {SEAMARK_LFS, 50},
                                                            {SEAMARK_DEPLETION, 0.4},
                                                            {SEAMARK_ABUNDANCE, 5000},
                                                            {SEAMARK_FMSY_M, 0.8},
                                                            {SEAMARK_BMSY_B0, 0.35},
                                                            {SEAMARK_CREF, 1000},
                                                            {SEAMARK_BREF, 4500},
                                                            {SEAMARK_IREF, 0.9},
                                                            {SEAMARK_DURATION, 30},
                                                            {SEAMARK_AVERAGE_CATCH, 850},
                                                            {SEAMARK_DEPLETION_OVER_DURATION, 0.4},
                                                            {SEAMARK_TRUE_SSB, 4000},
                                                            {SEAMARK_TRUE_SSB0, 10000},
                                                            {SEAMARK_TRUE_SSBMSY, 3500},
                                                            {SEAMARK_TRUE_FMSY, 0.24}};

enum class Pattern { ordinary, rising, gappy, recent_gap, missing, zero, closed, constant };

/// A yearly item's value in year `t`. Effort rises and the stock falls as `fished` goes from 0
/// towards 1, and a sine stands in for noise.
double invented_value(seamark_item item, int t, int column) {
  const double fished = 1.0 - std::exp(-(t + 1) / 12.0);
  const double stock = 1.0 - 0.65 * fished;
  const double noise = 1.0 + 0.08 * std::sin(2.4 * t + 1.7 * static_cast<int>(item) + column);
  const auto bell = [](double z) { return std::exp(-z * z / 2); };
  switch (item) {
    case SEAMARK_CATCH:
      return 2500 * fished * stock * noise;
    case SEAMARK_EFFORT:
      return 1.1 * fished * noise;
    case SEAMARK_MEAN_LENGTH:
      return 55 + 15 * stock * noise;
    case SEAMARK_MODAL_LENGTH:
      return 50 + 5 * stock * noise;
    case SEAMARK_MEAN_LENGTH_ABOVE_MODE:
      return 62 + 15 * stock * noise;
    case SEAMARK_MEAN_WEIGHT:
      return 1.8 + 2 * stock * noise;
    case SEAMARK_CATCH_AT_AGE:  // Fully selected from age 3, with Z = 0.3 + 0.3 fished.
      return std::round(400 * noise * bell(std::min(column - 3, 0)) *
                        std::exp(-(0.3 + 0.3 * fished) * column));
    case SEAMARK_CATCH_AT_LENGTH:
      return std::round(60 * noise *
                        bell(((column + 0.5) * kCheckBinWidth - 55 - 15 * stock) / 13));
    default:
      return 2 * stock * noise;
  }
}

double patterned_value(Pattern pattern, seamark_item item, int t, int column, int history) {
  const double missing = std::numeric_limits<double>::quiet_NaN();
  const double ordinary = invented_value(item, t, column);
  switch (pattern) {
    case Pattern::rising:
      return invented_value(item, history + kCheckCalls - t, column);
    case Pattern::gappy:
      return t % 3 == 0 ? missing : ordinary;
    case Pattern::recent_gap:
      return t >= history - 10 ? missing : ordinary;
    case Pattern::missing:
      return missing;
    case Pattern::zero:
      return 0.0;
    case Pattern::closed:
      return t >= history - 3 ? 0.0 : ordinary;
    case Pattern::constant:
      return invented_value(item, history, column);
    default:
      return ordinary;
  }
}

/// One survey by weight in every year, and one of young fish in every other year.
std::vector<SurveyData> invented_surveys(const FisheryData& data) {
  SurveyData young{"young", SEAMARK_OF_TOTAL, true, 0.5, data.items[SEAMARK_RECRUITMENT]};
  for (int t = 1; t < data.years; t += 2) young.index.values[t] = std::nan("");
  young.selectivity = {1, kCheckMaxAge + 1, std::vector<double>(kCheckMaxAge + 1)};
  young.selectivity.values[1] = 1.0;
  return {{.name = "trawl", .index = data.items[SEAMARK_INDEX]}, young};
}

FisheryData invented_data(Pattern pattern, int history, int years) {
  FisheryData data{
      .first_year = 1991, .years = years, .historical_years = history, .areas = kCheckAreas};
  for (int id = SEAMARK_CATCH; id <= SEAMARK_CATCH_AT_LENGTH; ++id) {
    const auto item = static_cast<seamark_item>(id);
    ItemValues& table = data.items[item];
    table.rows = years;
    table.columns = 1;
    if (item == SEAMARK_CPUE) table.columns = kCheckAreas;
    if (item == SEAMARK_CATCH_AT_AGE) table.columns = kCheckMaxAge + 1;
    if (item == SEAMARK_CATCH_AT_LENGTH) table.columns = kCheckBins;
    for (int t = 0; t < years; ++t) {
      for (int column = 0; column < table.columns; ++column) {
        table.values.push_back(patterned_value(pattern, item, t, column, history));
      }
    }
  }
  ItemValues& edges = data.items[SEAMARK_LENGTH_BINS] = {1, kCheckBins + 1};
  for (int bin = 0; bin <= kCheckBins; ++bin) edges.values.push_back(bin * kCheckBinWidth);
  for (const auto& [item, value] : kCheckValues) data.items[item] = {1, 1, {value}};
  data.items[SEAMARK_DURATION].values = {static_cast<double>(history)};
  for (const seamark_item item : {SEAMARK_PREVIOUS_TAC, SEAMARK_PREVIOUS_EFFORT, SEAMARK_DEPLETION,
                                  SEAMARK_ABUNDANCE, SEAMARK_AVERAGE_CATCH}) {
    if (pattern == Pattern::zero) data.items[item].values = {0.0};
    if (pattern == Pattern::rising) data.items[item].values[0] *= 1.5;
  }
  data.surveys = invented_surveys(data);
  return data;
}

CheckCase invented_case(const char* name, int reps, Pattern pattern, int history) {
  CheckCase invented{name, reps};
  for (int call = 0; call < kCheckCalls; ++call) {
    invented.calls.push_back(invented_data(pattern, history, history + call));
  }
  return invented;
}

}  // namespace

FisheryData ordinary_data(int history, int years) {
  return invented_data(Pattern::ordinary, history, years);
}

std::vector<CheckCase> ordinary_cases() {
  CheckCase long_record{"long data"};
  for (const int years : {80, 90, 120}) {
    long_record.calls.push_back(invented_data(Pattern::ordinary, 80, years));
    long_record.calls.back().first_year = 1941;
  }
  return {invented_case("ordinary data", 1, Pattern::ordinary, 30),
          invented_case("data of a rising stock", kCheckReps, Pattern::rising, 25), long_record};
}

std::vector<CheckCase> check_cases() {
  struct Kind {
    const char* name;
    Pattern pattern;
    int history;
  };
  std::vector<CheckCase> cases;
  for (const int reps : {1, kCheckReps}) {
    for (const Kind& kind : {Kind{"ordinary data", Pattern::ordinary, 30},
                             {"data of a rising stock", Pattern::rising, 25},
                             {"short data", Pattern::ordinary, 1},
                             {"data with gaps", Pattern::gappy, 30},
                             {"data with gaps (no recent year)", Pattern::recent_gap, 30},
                             {"data with gaps (every year missing)", Pattern::missing, 30},
                             {"zero data", Pattern::zero, 30},
                             {"zero data (recent years)", Pattern::closed, 30},
                             {"constant data", Pattern::constant, 30}}) {
      cases.push_back(invented_case(kind.name, reps, kind.pattern, kind.history));
    }
  }
  return cases;
}

}  // namespace seamark::mse
