// What a fleet's gear takes of one morph in one season.
#pragma once

#include "input/import/synthesis/report.hpp"

namespace seamark::importer::synthesis {

/// By age, for each fish present: the share that is taken, and that share times its weight.
struct Taken {
  Values numbers;
  Values weight;
};

struct GearAt {
  const Report& report;
  const Fleet& fleet;
  const Morph& morph;
  int year;
  int season;

  [[nodiscard]] Taken dead() const;
  [[nodiscard]] Taken kept() const;
  /// What its index counts, with the lengths of this subseason.
  [[nodiscard]] Taken indexed(int subseason) const;
};

}  // namespace seamark::importer::synthesis
