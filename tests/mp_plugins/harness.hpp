// Calls a procedure on hand-made data, through the real host.
#pragma once

#include <array>
#include <catch2/catch.hpp>
#include <limits>
#include <map>

#include "mse/host/plugin_host.hpp"

namespace seamark::mse::testing {

inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr const char* kFixtures = SEAMARK_BINARY_DIR "/test_plugins";

inline ProcedureEntry entry(const std::string& use, std::vector<Argument> arguments = {}) {
  return {.name = use, .use = use, .arguments = std::move(arguments), .place = {"s.yaml", 7, use}};
}

/// A study of three areas, with length samples but no age samples.
inline Study study_of(std::vector<ProcedureEntry> entries) {
  Study study;
  study.model.areas = 3;
  study.model.parameters[om::Key::CAL_nsamp].by_group = {{.low = 100, .high = 100}};
  study.plugins = {SEAMARK_BINARY_DIR "/plugins", kFixtures};
  study.procedures = std::move(entries);
  return study;
}

inline Procedure procedure_of(const ProcedureEntry& wanted) {
  const LoadedProcedures loaded = load_procedures(study_of({wanted}));
  throw_if_any(loaded.errors);
  return loaded.procedures.at(0);
}

struct Fishery {
  int years = 0;
  int historical_years = 0;
  std::map<seamark_item, std::vector<double>> values;  ///< CPUE has three columns.
  Occasion occasion{.stream = StreamKey(1), .keep_notes = true};

  const Answer& ask(Advisor& advisor) const {
    std::array<seamark_table, SEAMARK_ITEM_COUNT> tables{};
    for (const auto& [item, numbers] : values) {
      const int columns = item == SEAMARK_CPUE ? 3 : 1;
      tables[item] = {numbers.data(), static_cast<int>(numbers.size()) / columns, columns, nullptr};
    }
    return advisor.advise(
        {sizeof(seamark_data), 2002, years, historical_years, 3, SEAMARK_ITEM_COUNT, tables.data()},
        occasion);
  }

  /// A first call. The answer's `open` is no longer valid.
  [[nodiscard]] Answer ask(const ProcedureEntry& wanted) const {
    const Procedure procedure = procedure_of(wanted);
    Advisor advisor(procedure);
    return ask(advisor);
  }

  [[nodiscard]] double tac(const ProcedureEntry& wanted) const {
    const Answer answer = ask(wanted);
    REQUIRE(answer.status == SEAMARK_OK);
    REQUIRE(answer.advice.set == SEAMARK_SET_TAC);
    return answer.advice.tac;
  }
};

}  // namespace seamark::mse::testing
