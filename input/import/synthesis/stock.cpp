#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "input/import/text.hpp"

namespace seamark::importer::synthesis {
namespace {

std::string group_path(const Report& report, int group) {
  return sex_path(report, group / report.areas) +
         (report.areas > 1 ? fmt::format("/by_area/{}", group % report.areas + 1) : "");
}

/// A column of the last year's biology at the start of the year, by sex. Morphs count by numbers.
std::vector<Values> biology_at_age(const Report& report, const WordLine& header, Spellings name) {
  std::vector<Values> sums(report.sexes, Values(report.ages));
  std::vector<Values> counts = sums;
  const std::size_t column = header.column(name);
  header.for_each_row([&](const WordLine& row) {
    if (!row.is(0, "1")) return;
    const auto morph = std::ranges::find(
        report.morphs, row.whole(header.column({"Morph"}), 1, kMostParts), &Morph::number);
    if (morph == report.morphs.end()) return;
    const int a = row.whole(header.column({"int_Age", "Age"}), 0, report.ages - 1);
    for (int area = 0; area < report.areas; ++area) {
      const double n = report.numbers_of(*morph, report.last_year, 0, area)[a] + kTrace;
      sums[morph->sex][a] += n * row.number(column);
      counts[morph->sex][a] += n;
    }
  });
  for (int sex = 0; sex < report.sexes; ++sex) {
    for (int a = 0; a < report.ages; ++a) {
      if (counts[sex][a] == 0.0) header.refuse(fmt::format("the table lacks age {}", a));
      sums[sex][a] /= counts[sex][a];
    }
  }
  return sums;
}

std::string by_sex_text(const Values& values) {
  const auto text = [](double value) { return yaml_number(rounded(value, 6)); };
  if (values.front() == values.back()) return text(values.front());
  return fmt::format("{{by_sex: {{female: {}, male: {}}}}}", text(values[0]), text(values[1]));
}

/// The latest values of each sex's first growth pattern, or nothing if they are not a usable curve.
std::map<std::string, Values> growth_curves(const Report& report, const WordLine& header) {
  const std::map<std::string, std::string_view> columns{
      {"Linf", "Linf"}, {"K", "K"}, {"t0", "A_a_L0"}, {"a", "WtLen1"}, {"b", "WtLen2"}};
  std::map<std::string, Values> curves;
  for (const auto& [key, name] : columns) curves[key].assign(report.sexes, std::nan(""));
  std::array latest{-kLastYear, -kLastYear};
  header.for_each_row([&](const WordLine& row) {
    const int sex = row.whole(header.column({"Sex", "Gender"}), 1, report.sexes) - 1;
    const int year = row.whole(header.column({"Yr", "year"}), -3, 2 * kLastYear);
    if (year <= latest.at(sex) || year > report.last_year) return;
    latest.at(sex) = year;
    for (const auto& [key, name] : columns)
      curves[key][sex] = row.number_if_any(header.column({name})).value_or(std::nan(""));
  });
  for (const auto& [key, values] : curves) {
    for (const double value : values) {
      if (std::isnan(value) || (key != "t0" && value <= 0.0)) return {};
    }
  }
  return curves;
}

/// Length-based times age-based maturity. A model that was given its fecundity has neither.
void put_maturity(const Report& report, const WordLine& header, Assessment& made) {
  Values mature = biology_at_age(report, header, {"Len_Mat"}).front();
  const Values by_age = biology_at_age(report, header, {"Age_Mat"}).front();
  for (int a = 0; a < report.ages; ++a) mature[a] = a == 0 ? 0.0 : mature[a] * by_age[a];
  if (std::ranges::min(mature) >= 0.0 && std::ranges::max(mature) <= 1.0 && mature.back() > 0.5 &&
      mature[1] < mature.back())
    made.put_schedule("Mat_age", {mature});
}

}  // namespace

void put_stock(const Report& report, const Folded& folded, Assessment& made) {
  made.set("stock.maxage", report.ages - 1.0);
  if (report.sexes == 2) {
    made.set("stock.sexes", 2.0);
    double females = 0.0;
    for (int area = 0; area < report.areas; ++area)
      females += report.recruits(report.first_year, area, 0);
    const double share = rounded(ratio_of(females, report.recruits(report.first_year)), 6);
    if (share != 0.5) made.set("stock.female_share", share);
  }
  if (report.spawning_time() > 0.0) made.set("stock.spawn_time_frac", report.spawning_time());
  for (int g = 0; g < report.groups(); ++g) {
    const auto put = [&](const std::string& name, Values FoldedGroup::*member) {
      YearRows rows;
      for (const FoldedYear& year : folded.years) rows.push_back(year[g].*member);
      made.put_schedule(name + group_path(report, g), std::move(rows));
    };
    put("M_ageArray", &FoldedGroup::m);
    put("Wt_age", &FoldedGroup::weight);
    put("Fec_age", &FoldedGroup::fecundity);
    made.put_rows("N_age" + group_path(report, g), {folded.years.front()[g].numbers});
  }
  made.reported.push_back({Reported::Quantity::ssb, report.ssb, history_tolerance(report)});
  // With seasons, our year starts with recruits that the report counts only when they settle.
  if (report.seasons() == 1)
    made.reported.push_back({Reported::Quantity::biomass, report.biomass, kExact});
  if (std::ssize(report.morphs) > report.sexes)
    made.remark(Remark::approximated,
                "Growth patterns, platoons and settlements are merged by their numbers in each "
                "year. The future keeps the last year's mixture, whatever the fishing.");
}

void put_growth(const Report& report, Assessment& made) {
  const auto parameters = report.text->header_if_any("Growth_Parameters", {"Count"});
  auto biology = report.text->header_if_any("Biology_at_age_in_endyr", {"Seas"});
  for (const char* kind : {"CV=f(LAA)", "CV=F(A)", "SD=F(LAA)", "SD=F(A)", "logSD=f(A)"}) {
    if (!biology)
      biology = report.text->header_if_any(fmt::format("Biology_at_age_in_endyr_with_{}", kind),
                                           {"Seas"});
  }
  const bool has_growth = !report.empirical_weights && parameters && biology;
  const auto curves =
      has_growth ? growth_curves(report, *parameters) : std::map<std::string, Values>{};
  if (curves.empty() || !biology) {
    return made.remark(Remark::left_out,
                       "Lengths, as the report has weights at age but no usable growth curve. Size "
                       "limits and length samples need one.");
  }
  made.length_unit = "cm";
  for (const char* key : {"Linf", "K", "t0", "a", "b"})
    made.set(std::string("stock.") + key, by_sex_text(curves.at(key)));
  const std::vector<Values> lengths = biology_at_age(report, *biology, {"Len_Beg"});
  const std::vector<Values> spreads = biology_at_age(report, *biology, {"SD_Beg"});
  Values cv(report.sexes);
  for (int sex = 0; sex < report.sexes; ++sex) {
    for (int a = 1; a < report.ages; ++a)
      cv[sex] += ratio_of(spreads[sex][a], lengths[sex][a]) / (report.ages - 1);
    cv[sex] = rounded(cv[sex], 3);
    made.put_schedule("Len_age" + sex_path(report, sex), {lengths[sex]});
  }
  made.set("stock.LenCV", by_sex_text(cv), "The mean over ages. Lengths are the last year's.");
  put_maturity(report, *biology, made);
}

}  // namespace seamark::importer::synthesis
