#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include "input/import/text.hpp"

namespace seamark::importer::synthesis {
namespace {

Values as_shares(Values values) {
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  for (double& each : values) each = ratio_of(each, sum);
  return values;
}

Values recruit_shares(const Report& report, int year) {
  Values shares(report.areas);
  for (int area = 0; area < report.areas; ++area) shares[area] = report.recruits(year, area);
  return as_shares(shares);
}

/// Those of the reference points, or else of the unfished stock.
Values future_shares(const Report& report) {
  Values shares(report.areas);
  if (const auto header = report.text->header_if_any("RECRUITMENT_DIST_Bmark", {"Settle#"})) {
    header->for_each_row([&](const WordLine& row) {
      if (!row.number_if_any(0)) return;
      shares[row.whole(header->column({"Area"}), 1, report.areas) - 1] +=
          row.amount(header->column({"Frac/sex", "recr_dist_F", "Value"}));
    });
  }
  return std::ranges::max(shares) > 0.0 ? as_shares(shares)
                                        : recruit_shares(report, report.virgin_year());
}

/// By season, growth pattern, area left and area reached. Those that stay are not listed.
using MoveRows = std::map<std::array<int, 4>, Values>;

MoveRows read_moves(const Report& report) {
  MoveRows rows;
  if (!report.text->contains("MoveParm") && !report.text->header_if_any("MOVEMENT", {"Seas"}))
    return rows;
  const WordLine header = report.text->header("MOVEMENT", {"Seas"});
  header.for_each_row([&](const WordLine& row) {
    const std::array key{row.whole(0, 1, report.seasons()) - 1,
                         row.whole(header.column({"GP", "Gpattern"}), 1, kMostParts),
                         row.whole(header.column({"Source_area"}), 1, report.areas) - 1,
                         row.whole(header.column({"Dest_area"}), 1, report.areas) - 1};
    if (key[2] != key[3]) rows[key] = row.amounts(header.column({"0"}), report.ages);
  });
  return rows;
}

/// Where a morph's fish from one area are on reaching an age. They move after each season, and
/// after the last one they do so at the rates of their new age.
Values destinations(const Report& report, const MoveRows& rows, const Morph& morph, int from,
                    int age) {
  Values at(report.areas);
  at[from] = 1.0;
  for (int s = age == 1 ? morph.birth_season : 0; s < report.seasons(); ++s) {
    const Values before = at;
    for (auto row = rows.lower_bound({s, morph.pattern});
         row != rows.lower_bound({s, morph.pattern + 1}); ++row) {
      const double moving =
          before[row->first[2]] * row->second[s + 1 == report.seasons() ? age : age - 1];
      at[row->first[2]] -= moving;
      at[row->first[3]] += moving;
    }
  }
  // Six digits can leave a share just below 0 where all the fish leave.
  for (double& share : at) share = share < 0.0 && share > -kExact ? 0.0 : share;
  return at;
}

/// Morphs count by their numbers over the history.
NumberArray yearly_moves(const Report& report, const MoveRows& rows, int sex) {
  const auto areas = static_cast<std::size_t>(report.areas);
  NumberArray array{{static_cast<std::size_t>(report.ages), areas, areas}, {}};
  for (int age = 0; age < report.ages; ++age) {
    for (int from = 0; from < report.areas; ++from) {
      Values reached(areas);
      if (age == 0) reached[from] = 1.0;
      for (const Morph& morph : report.morphs) {
        if (morph.sex != sex || age == 0) continue;
        double n = kTrace;
        for (int year = report.first_year; year <= report.last_year; ++year)
          n += report.numbers_of(morph, year, morph.birth_season, from)[age - 1];
        const Values own = destinations(report, rows, morph, from, age);
        for (std::size_t to = 0; to < areas; ++to) reached[to] += n * own[to];
      }
      for (const double share : as_shares(reached)) array.values.push_back(share);
    }
  }
  return array;
}

}  // namespace

void put_areas(const Report& report, Assessment& made) {
  constexpr double kLeastShare = 1e-9;  // A study's recruit_share must be above 0.
  made.set("stock.areas", report.areas);
  if (report.areas == 1) return;
  YearRows shares;
  for (int year = report.first_year; year <= report.last_year; ++year)
    shares.push_back(recruit_shares(report, year));
  Values usual = shares.emplace_back(future_shares(report));
  made.put_schedule("recruit_share_y", shares);
  for (double& share : usual) share = std::max(rounded(share, 6), kLeastShare);
  made.set("stock.recruit_share", yaml_list(usual), "The future's, in every year.");
  made.set("stock.area_size", yaml_list(Values(report.areas, 1.0 / report.areas)),
           "Equal, so F is a plain mean over the areas.");
  const MoveRows rows = read_moves(report);
  for (int sex = 0; sex < report.sexes && !rows.empty(); ++sex)
    made.arrays["mov" + sex_path(report, sex)] = yearly_moves(report, rows, sex);
}

}  // namespace seamark::importer::synthesis
