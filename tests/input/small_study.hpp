// A small valid study, and ways to read variations of it.
#pragma once

#include <unistd.h>

#include <catch2/catch.hpp>
#include <fstream>

#include "input/study/reader.hpp"

namespace small {

/// Comparing with this, a failed check shows the text.
inline const std::string kNothing;

using seamark::input::StudyReading;
using Overrides = std::vector<std::string>;

inline const std::string kText = R"(nsim: 50
proyears: 10
stock:
  maxage: 4
  R0: 1000
  M: [0.2, 0.3]
  h: 0.7
  Perr: 0.3
  Linf: 100
  K: 0.2
  t0: 0
  L50: 50
  L50_95: 5
  D: 0.4
  a: 1e-5
  b: 3
fleet:
  nyears: 3
  CurrentYr: 2020
  EffYears: [1, 3]
  EffLower: [0, 1]
  EffUpper: [0.5, 1]
  L5: 30
  LFS: 40
procedures: [curE, {name: cut_0.5, use: fixed, effort: 0.5}]
)";

/// Reads the text from a file named small.yaml.
inline StudyReading read_text(const std::string& text, const Overrides& overrides = {}) {
  namespace fs = std::filesystem;
  const fs::path folder = fs::temp_directory_path() / ("seamark_input_" + std::to_string(getpid()));
  fs::create_directories(folder);
  std::ofstream(folder / "small.yaml", std::ios::binary) << text;
  StudyReading reading = seamark::input::read_study(folder / "small.yaml", overrides);
  fs::remove_all(folder);
  return reading;
}

inline StudyReading read(const Overrides& overrides = {}) { return read_text(kText, overrides); }

inline std::string lines(const seamark::Problems& problems) {
  std::string text;
  for (const seamark::Problem& problem : problems) text += to_string(problem) + "\n";
  return text;
}

inline seamark::mse::Study valid(const Overrides& overrides = {}) {
  const StudyReading reading = read(overrides);
  REQUIRE(lines(reading.errors) == kNothing);
  return reading.study;
}

inline std::string edited(const std::string& from, const std::string& to) {
  return std::string(kText).replace(kText.find(from), from.size(), to);
}

}  // namespace small
