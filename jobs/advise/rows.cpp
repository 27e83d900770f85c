#include "jobs/advise/rows.hpp"

#include <fmt/format.h>

#include "mse/host/extended_advice.hpp"

namespace seamark::jobs {

void add_advice_rows(const std::string& name, const mse::Answer& answer, int areas, Table& table) {
  const seamark_advice& advice = answer.advice;
  const auto add = [&](std::uint32_t part, const std::string& quantity, double value) {
    if ((advice.set & part) != 0) table.rows.push_back({name, quantity, value});
  };
  add(SEAMARK_SET_TAC, "TAC", advice.tac);
  add(SEAMARK_SET_EFFORT, "Effort", advice.effort);
  add(SEAMARK_SET_LR5, "LR5", advice.lr5);
  add(SEAMARK_SET_LFR, "LFR", advice.lfr);
  add(SEAMARK_SET_MAX_SIZE, "HS", advice.max_size);
  for (int area = 0; area < areas; ++area) {
    add(SEAMARK_SET_OPEN, fmt::format("Spatial{}", area + 1), advice.open[area]);
  }
  add(SEAMARK_SET_REALLOCATE, "Allocate", advice.reallocate);
  add(SEAMARK_SET_F_OVER_FMSY, "F_over_FMSY", advice.f_over_fmsy);
  for (const auto& [part, value] : mse::extended_advice_values(advice))
    table.rows.push_back({name, part, value});
  for (const auto& [note, value] : answer.notes)
    table.rows.push_back({name, "note:" + note, value});
}

}  // namespace seamark::jobs
