#include "input/assess/spr_seasons.hpp"

#include <algorithm>
#include <limits>

#include "input/tables/table.hpp"

namespace seamark::input {

int season_start(std::string_view text, const Place& place) {
  if (const std::optional<int> year = season_year(text)) return *year;
  if (text.ends_with(".0")) text.remove_suffix(2);  // As R writes a number in YAML.
  if (text.size() == 4 && text.find_first_not_of("0123456789") == std::string_view::npos) {
    return std::stoi(std::string(text));
  }
  throw InputError(place, quoted_cell(text) + " is not a season: write 2011-12, or 2011");
}

std::vector<SeasonWeight> read_season_weights(const std::string& path, const TableChoices& choices,
                                              const std::string& weight_unit, Problems& warnings) {
  const Table table = read_table(path, choices, {"season", "mean_weight", "mpa", "year"}, warnings);
  const std::size_t season =
      table.column(!table.find("season") && table.find("year") ? "year" : "season");
  const std::size_t weight = table.column("mean_weight");
  const std::optional<std::size_t> mpa = table.find("mpa");
  table.check_one_series(warnings);
  const double factor = table.factor_to(weight_unit, weight, warnings);
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    if (i == season || i == weight || i == mpa || choices.picks_rows_by(table.names()[i])) continue;
    warnings.push_back({{table.file()},
                        "the column " + quoted_cell(table.names()[i]) +
                            " is not used: only season, mean_weight and mpa are"});
  }
  std::vector<SeasonWeight> seasons;
  std::map<int, const SheetRow*> seen;
  for (const SheetRow& row : table.rows()) {
    SeasonWeight read;
    read.name = row.cell(season);
    read.start = season_start(read.name, table.place(row, season));
    if (const auto [first, is_new] = seen.emplace(read.start, &row); !is_new) {
      throw InputError(table.place(row, season), "the season " + read.name + " is repeated" +
                                                     table.hint_to_part(row, *first->second));
    }
    read.mean_weight =
        table.number_if_any(row, weight, {0.0, std::numeric_limits<double>::infinity(), true});
    if (read.mean_weight) *read.mean_weight *= factor;
    if (mpa && read.mean_weight) read.mpa = table.number(row, *mpa, kReserveShare);
    read.place = table.place(row, weight);
    seasons.push_back(read);
  }
  std::sort(seasons.begin(), seasons.end(),
            [](const SeasonWeight& a, const SeasonWeight& b) { return a.start < b.start; });
  return seasons;
}

}  // namespace seamark::input
