// The steps that turn a study's tree into a study, in the order that they run.
//
// A key with a bad value is left stated but unset, so later steps pass over it and one fault
// gives one message.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/study/files.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The top-level texts and numbers. A bad nsim or proyears is left at 0.
void read_settings(const Node& root, mse::Study& study, Findings& findings);

/// `stock`, `fleet`, `fleets`, `obs`, `imp` and `max_harvest`, as written.
void read_model_sections(const Node& root, Files& files, om::Model& model, Findings& findings);

/// A fleet's `closures`.
void read_closures(const Node& list, const om::Model& model, om::Fleet& fleet, Findings& findings);

/// The stock's `regimes`.
void read_regimes(const Node& list, om::Model& model, Findings& findings);

/// `plugins` and `procedures`. Paths in the tree become absolute, so that the resolved text
/// names the same libraries wherever it is read.
void read_procedures(Node& root, const Files& files, mse::Study& study, Findings& findings);

/// `store`, once the study's metrics are known. `layout` has all that a run works out.
void read_store(const Node& node, const results::Layout& layout, mse::Study& study,
                Findings& findings);

/// Gives omitted keys their defaults, and notes those that are required.
void complete_model(om::Model& model, Findings& findings);

/// Sets Model::bin_edges. It runs while `cpars` is whole, so that bins never depend on nsim.
void set_length_bins(om::Model& model, Findings& findings);

/// Cuts `cpars` to its first nsim simulations.
void drop_unused_simulations(mse::Study& study);

/// Mortality by age, recruitment cycles and periods of selectivity.
void check_schedules(const om::Model& model, Findings& findings);

/// The part of check_schedules() on the stock-recruit curve and on resampling.
void check_recruitment(const om::Model& model, Findings& findings);

/// The part of check_schedules() on given arrays by age and year.
void check_age_arrays(const om::Model& model, Findings& findings);

/// The part of check_age_arrays() that refuses what needs lengths, in a model that has none.
void check_lengths_exist(const om::Model& model, Findings& findings);

/// Refuses a model of which one simulation would need too much memory.
void check_size(const om::Model& model, Findings& findings);

/// Rules that tie several keys together.
void cross_check(const om::Model& model, Findings& findings);

/// The part of cross_check() that says which keys go together.
void check_structure(const om::Model& model, Findings& findings);

/// The part of add_cautions() on keys that other settings leave without effect.
void caution_on_idle_keys(const Node& root, const om::Model& model, Findings& findings);

/// The part of add_cautions() on values that look like a percentage or another unit.
void caution_on_slips(const mse::Study& study, Findings& findings);

/// The part of add_cautions() on given length bins that are too wide for the gear.
void caution_on_coarse_bins(const om::Model& model, Findings& findings);

/// The part of add_cautions() on scales that disagree.
void caution_on_given_scale(const om::Model& model, Findings& findings);

/// Warns of settings that are legal but may mislead. The study must be free of errors.
void add_cautions(const Node& root, const mse::Study& study, Findings& findings);

}  // namespace seamark::input
