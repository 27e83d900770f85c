// A small layout and a scratch folder for the tests of this folder.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <numeric>

#include "results/scoring/metrics.hpp"

namespace seamark::results {

/// Two procedures, with all the fields that metrics and summaries need.
inline Layout small_layout(std::int64_t nsim, int proyears) {
  Layout layout{nsim, {1999, 2000}, std::vector<int>(proyears), {"a", "é, \"b\""}, 3, {"f", "m"}};
  std::iota(layout.projection_years.begin(), layout.projection_years.end(), 2001);
  auto& fields = layout.fields;
  fields.push_back({"/reference/RefY", false, {}, "t", "Reference yield"});
  fields.push_back({"/history/events", false, {Axis::history_year}, "", "", "", Storage::flags});
  for (const std::string name : {"ssb_ssbmsy", "f_fmsy", "landings", "effort"}) {
    fields.push_back({"/projection/" + name, true, {Axis::projection_year}, "1", name});
  }
  fields.push_back({"/projection/tac",
                    true,
                    {Axis::projection_year, Axis::area, Axis::sex},
                    "t",
                    "TAC",
                    "None"});
  for (const std::string name : {"redraws", "parameter_redraws"}) {
    fields.push_back({"/events/" + name, false, {}, "", name, "", Storage::count});
  }
  for (const std::string name :
       {"advice_calls", "failed_advice", "shortfalls", "f_caps", "years_without_msy", "crashed"}) {
    fields.push_back({"/events/" + name, true, {}, "", name, "", Storage::count});
  }
  add_metric_fields(layout);
  return layout;
}

struct Scratch {
  Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "seamark-XXXXXX";
    folder = mkdtemp(name.data());
    file = folder / "R.h5";
  }
  ~Scratch() { std::filesystem::remove_all(folder); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::filesystem::path folder;
  std::filesystem::path file;
};

}  // namespace seamark::results
