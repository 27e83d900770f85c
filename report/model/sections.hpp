// The sections of the page that describes an operating model.
#pragma once

#include <vector>

#include "core/errors.hpp"
#include "report/model/figures.hpp"
#include "report/model/page.hpp"

namespace seamark::report::describe {

/// Redraws, and how they shift the parameters.
[[nodiscard]] Html redraws(const Portrait& portrait);
/// Years at the F cap, stand-ins and warnings.
[[nodiscard]] Html cautions(const Portrait& portrait, const Problems& warnings);
[[nodiscard]] Html reference_points(const Portrait& portrait);
[[nodiscard]] Html settings(const om::Model& model, const std::vector<Setting>& given);
/// Each declared key of a section, by topic, with its figures.
[[nodiscard]] Html parameters(const Portrait& portrait, om::Section section);
/// The table that belongs under a key, if its value is too large for a cell.
[[nodiscard]] Html value_table(const om::Model& model, om::Key key, int fleet);
[[nodiscard]] Html history(const Portrait& portrait);
/// Each survey's selectivity, years and historical index.
[[nodiscard]] Html surveys(const Portrait& portrait);
/// Figures of the share of each area that is open to a fleet, if any is ever closed.
[[nodiscard]] Html open_ground(const Portrait& portrait, int fleet);
/// Figures of each marked simulation's index, with its error and beta, against the truth.
[[nodiscard]] Html index_examples(const Portrait& portrait);

/// A topic's figures, and sentences in place of those that would show nothing.
struct Gallery {
  Html figures;
  std::vector<Html> sentences;
};

/// Adds the curves and series of the marked simulations that belong beside a key. `fleet` is -1
/// outside the fleet section.
void add_curves(const Portrait& portrait, om::Key key, int fleet, Gallery& gallery);

}  // namespace seamark::report::describe
