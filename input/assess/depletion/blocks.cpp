#include "input/assess/depletion/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "assess/depletion/depletion.hpp"
#include "assess/optimise.hpp"

namespace seamark::input {
namespace {

/// Neighbouring rows with one label.
struct HaulBlock {
  std::string label;
  std::vector<assess::Haul> hauls;
};

double catch_rate(const assess::Haul& haul) { return haul.landed / haul.effort; }

/// An empty cell carries on the label above it. Rows without fishing are left out.
std::vector<HaulBlock> haul_blocks(const Table& table, const std::vector<const SheetRow*>& rows,
                                   std::size_t column) {
  std::vector<HaulBlock> blocks;
  for (const SheetRow* row : rows) {
    const assess::Haul haul{cell_number(row->cell(table.column("catch"))).value_or(NAN),
                            cell_number(row->cell(table.column("effort"))).value_or(NAN)};
    if (!(haul.landed >= 0 && haul.effort > 0)) continue;
    const std::string label = folded_name(row->cell(column));
    if (blocks.empty() || (!label.empty() && label != blocks.back().label)) {
      blocks.push_back({label, {}});
    }
    blocks.back().hauls.push_back(haul);
  }
  return blocks;
}

/// Whether the next rate is far from that to which Leslie's line through a block leads.
bool starts_afresh(const HaulBlock& before, const HaulBlock& block) {
  const double next = catch_rate(block.hauls.front());
  if (block.hauls.size() < 2) return false;
  if (next > 1.5 * catch_rate(before.hauls.back()) && next > 1.25 * catch_rate(block.hauls.back()))
    return true;
  try {
    const auto fit = assess::fit_depletion(before.hauls, assess::DepletionMethod::leslie, false);
    double squares = 0;
    for (std::size_t i = 0; i < fit.y.size(); ++i) squares += std::pow(fit.y[i] - fit.fitted[i], 2);
    const double scatter = std::sqrt(squares / static_cast<double>(fit.y.size() - 2));
    const double expected = fit.fitted.back() - fit.q * before.hauls.back().landed;
    return std::abs(next - expected) > 6 * scatter + 0.01 * fit.y.front();
  } catch (const assess::FitFailure&) {
    return false;  // The block is too short or too flat to lead anywhere.
  }
}

/// Whether the rate moves far less from one row of a label to its next than from row to row.
bool take_turns(const std::vector<HaulBlock>& blocks) {
  std::map<std::string, double> last_of_label;
  double last = catch_rate(blocks.front().hauls.front());
  double by_row = 0;
  double by_label = 0;
  std::size_t rows = 0;
  for (const HaulBlock& block : blocks) {
    for (const assess::Haul& haul : block.hauls) {
      const double rate = catch_rate(haul);
      double& own = last_of_label.try_emplace(block.label, rate).first->second;
      by_row += std::abs(rate - last);
      by_label += std::abs(rate - own);
      last = own = rate;
      ++rows;
    }
  }
  return rows >= 3 * last_of_label.size() && by_label < 0.8 * by_row;
}

}  // namespace

bool parts_into_series(const Table& table, const std::vector<const SheetRow*>& rows,
                       std::size_t column, bool periods_run_on) {
  const std::vector<HaulBlock> blocks = haul_blocks(table, rows, column);
  if (blocks.size() < 2) return false;
  std::map<std::string, int> stays;
  std::size_t long_blocks = 0;
  for (const HaulBlock& block : blocks) {
    ++stays[block.label];
    long_blocks += block.hauls.size() > 1 ? 1 : 0;
  }
  const bool labels_recur = stays.size() < blocks.size();
  if (labels_recur && take_turns(blocks)) return true;
  if (long_blocks < 2 || 3 * long_blocks < 2 * blocks.size()) return false;
  const bool could_be_fitted = std::any_of(
      blocks.begin(), blocks.end(), [](const HaulBlock& each) { return each.hauls.size() > 2; });
  if (could_be_fitted && !periods_run_on && !labels_recur && !stays.contains("")) return true;
  return std::adjacent_find(blocks.begin(), blocks.end(), starts_afresh) != blocks.end();
}

}  // namespace seamark::input
