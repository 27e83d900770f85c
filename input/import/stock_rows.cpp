// The Stock sheet: mortality at age, recruitment cycles, and stand-ins for what R supplied.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/import/draft.hpp"

namespace seamark::importer {
namespace {

// Life-history ratios, from Jensen (1996), Can. J. Fish. Aquat. Sci. 53: 820-822.
constexpr double kMOverK = 1.5;
constexpr double kL50OverLinf = 0.66;
/// M x maxage, if 1% reach the oldest age: -ln 0.01.
constexpr double kLifetimeMortality = 4.6;

/// M is a range; or else M and M2 are its lower and upper ends at each age.
void read_mortality(Draft& draft) {
  const auto run_of = [&](const char* name) {
    return draft.rows.contains(name) ? draft.rows.at(name).run() : Numbers();
  };
  const double maxage = draft.has("maxage") ? draft.low("maxage") : HUGE_VAL;
  const auto count = static_cast<double>(run_of("M").size());
  const bool has_upper = run_of("M2").size() > 2;
  // A third number may be a score beside a range, but a longer run is a schedule.
  if (count <= 2 || (!has_upper && count < std::min(maxage, 5.0))) {
    read_plain_slot("M", Form::pair, draft);
    return;
  }
  Numbers lower = draft.take("M", kWholeRow);
  Numbers upper = has_upper ? draft.take("M2", kWholeRow) : lower;
  if (count != maxage && count != maxage + 1) {
    draft.refuse("M", fmt::format("has {} values; expected a range, or one for each age up to "
                                  "maxage",
                                  count));
    return;
  }
  if (upper.size() != lower.size()) {
    draft.refuse("M2", fmt::format("has {} values, but M has {}", upper.size(), lower.size()));
    return;
  }
  order_ends(lower, upper, "M", draft);
  if (count == maxage) {
    lower.insert(lower.begin(), lower.front());
    upper.insert(upper.begin(), upper.front());
  }
  draft.entries["M_age_lower"] = {lower, false, draft.rows.at("M").remarks()};
  draft.entries["M_age_upper"] = {upper, false, has_upper ? draft.rows.at("M2").remarks() : ""};
  draft.note(Change::reinterpreted, "M",
             fmt::format("is mortality at age, and becomes M_age_lower and M_age_upper{}",
                         count == maxage ? "; it starts at age 1, and age 0 takes that rate" : ""));
  if (draft.acts("Mexp")) {
    draft.note(Change::dropped, "Mexp", "cannot apply, because M is given at age");
    draft.entries.erase("Mexp");
  }
}

void check_cycle(Draft& draft) {
  if (draft.acts("Period") == draft.acts("Amplitude")) return;
  const std::string given = draft.acts("Period") ? "Period" : "Amplitude";
  draft.note(Change::dropped, given,
             "a recruitment cycle needs both Period and Amplitude; it held " +
                 yaml_list(draft.entries.at(given).values));
  draft.entries.erase(given);
}

/// The rate that ties K and maxage to mortality: the middle of M, or the median over ages.
double typical_mortality(const Draft& draft) {
  if (draft.has("M")) return draft.middle("M");
  Numbers rates = draft.entries.at("M_age_upper").values;
  std::sort(rates.begin(), rates.end());
  return rates[rates.size() / 2];
}

/// Users often left rows blank, and gave their values to R as `cpars`.
void stand_in_for_blanks(Draft& draft) {
  const auto fill = [&](const std::string& key, const Numbers& values, const std::string& basis) {
    if (!draft.has(key)) draft.stand_in(key, values, basis);
  };
  const std::string survival = "1% survive to maxage";
  if (!draft.has("M") && !draft.has("M_age_lower")) {
    fill("M", {kLifetimeMortality / draft.low("maxage")}, survival);
  }
  const double m = typical_mortality(draft);
  fill("maxage", {std::ceil(kLifetimeMortality / m)}, survival);
  const std::string ratio = "L50 is 0.66 Linf (Jensen 1996)";
  if (!draft.has("Linf")) {
    fill("Linf", {draft.low("L50") / kL50OverLinf, draft.high("L50") / kL50OverLinf}, ratio);
  }
  fill("L50", {kL50OverLinf * draft.middle("Linf")}, ratio);
  fill("K", {m / kMOverK}, "M is 1.5 K (Jensen 1996)");
  fill("t0", {0}, "growth starts at age 0");
  fill("L50_95", {0.1 * draft.middle("L50")}, "a tenth of L50");
  fill("R0", {1000}, "an arbitrary scale");
  fill("a", {1e-5}, "an arbitrary scale");
  fill("b", {3}, "weight follows the cube of length");
  fill("h", {0.5, 0.9}, "an arbitrary wide range");
  fill("Perr", {0.3, 0.9}, "an arbitrary wide range");
  fill("D", {0.2, 0.6}, "an arbitrary wide range");
}

}  // namespace

void read_stock(Draft& draft) {
  read_mortality(draft);
  check_cycle(draft);
  if (!draft.has("Size_area_1") && draft.has("Frac_area_1")) {
    draft.set("Size_area_1", draft.entries.at("Frac_area_1").values);
    draft.note(Change::defaulted, "Size_area_1", "is not given, so it has Frac_area_1's range");
  }
  throw_if_any(draft.errors);
  if (!draft.has("maxage") && !draft.has("M")) draft.refuse("M", "is not given, and nor is maxage");
  if (!draft.has("Linf") && !draft.has("L50")) draft.refuse("Linf", "is not given, and nor is L50");
  if (!draft.has("nyears")) draft.refuse("nyears", "is not given");
  throw_if_any(draft.errors);
  stand_in_for_blanks(draft);
}

}  // namespace seamark::importer
