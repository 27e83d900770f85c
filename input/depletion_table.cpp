#include "input/depletion_table.hpp"

#include <cmath>
#include <set>

namespace seamark::input {
namespace {

/// Years that have several rows each are probably seasons. With a row each, they are the periods.
void note_years_like_seasons(const Table& table, Problems& notices) {
  const std::optional<std::size_t> column = table.find("year");
  if (!column) return;
  std::set<std::string_view> years;
  for (const SheetRow& row : table.rows()) years.insert(row.cell(*column));
  if (years.size() < 2 || years.size() == table.rows().size()) return;
  notices.push_back(
      {{table.file()},
       "all the years are fitted as one season; to fit each apart, give --column season=year"});
}

}  // namespace

std::vector<SeasonHauls> read_hauls(const std::filesystem::path& path, const TableChoices& choices,
                                    int first, int last, Problems& notices) {
  const Table table = read_table(path, choices, {"catch", "effort", "season"}, notices);
  const std::size_t catches = table.column("catch");
  const std::size_t efforts = table.column("effort");
  table.check_one_series(notices);
  const std::optional<std::size_t> names = table.find("season");
  if (!names) note_years_like_seasons(table, notices);
  std::vector<SeasonHauls> seasons;
  int period = 0;
  for (const SheetRow& row : table.rows()) {
    const int year = names ? table.year(row, *names) : 0;
    if (names && !seasons.empty() && year < seasons.back().year) {
      throw InputError(table.place(row, *names),
                       "seasons must be in order, each with its rows together");
    }
    if (seasons.empty() || year != seasons.back().year) {
      seasons.push_back({std::string(names ? row.cell(*names) : ""), year});
      period = 0;
    }
    if (++period < first || period > last) continue;
    const assess::Haul haul{table.number(row, catches, {0, HUGE_VAL}),
                            table.number(row, efforts, {0, HUGE_VAL})};
    if (haul.effort > 0.0) {
      seasons.back().hauls.push_back(haul);
    } else if (haul.landed > 0.0) {
      throw InputError(table.place(row, efforts), "is 0, but there is a catch");
    } else {
      notices.push_back(
          {table.place(row, efforts), "there was no fishing, so this period is passed over"});
    }
  }
  return seasons;
}

}  // namespace seamark::input
