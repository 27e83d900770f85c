// The sections of the page that describes an operating model.
#pragma once

#include <string>
#include <vector>

#include "jobs/describe/portrait.hpp"
#include "report/model/figures.hpp"

namespace seamark::cli::describe {

using report::Html;
using report::Values;

/// Redraws, and how they shift the parameters.
[[nodiscard]] Html redraws(const mse::Portrait& portrait);
/// Years at the F cap, stand-ins and warnings.
[[nodiscard]] Html cautions(const mse::Portrait& portrait, const Problems& warnings);
[[nodiscard]] Html reference_points(const mse::Portrait& portrait);
[[nodiscard]] Html settings(const mse::Study& study);
/// Each declared key of a section, by topic, with its figures.
[[nodiscard]] Html parameters(const mse::Portrait& portrait, om::Section section);
/// The table that belongs under a key, if its value is too large for a cell.
[[nodiscard]] Html value_table(const om::Model& model, om::Key key, int fleet);
[[nodiscard]] Html history(const mse::Portrait& portrait);
/// Figures of the share of each area that is open to a fleet, if any is ever closed.
[[nodiscard]] Html open_ground(const mse::Portrait& portrait, int fleet);
/// Figures of each marked simulation's index, with its error and beta, against the truth.
[[nodiscard]] Html index_examples(const mse::Portrait& portrait);

/// A topic's figures, and sentences in place of those that would show nothing.
struct Gallery {
  Html figures;
  std::vector<Html> sentences;
};

/// Adds the curves and series of the marked simulations that belong beside a key. `fleet` is -1
/// outside the fleet section.
void add_curves(const mse::Portrait& portrait, om::Key key, int fleet, Gallery& gallery);

}  // namespace seamark::cli::describe
