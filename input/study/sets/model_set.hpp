// What holds between the models of a set.
#pragma once

#include <vector>

#include "input/study/sets/study_trees.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// Adds the models' findings to the study's: each once, with the models that it concerns.
void gather_findings(const StudyTrees& trees, Findings& findings);

/// Scales the weights to sum to 1 over the pooled models.
void scale_weights(std::vector<mse::SetMember>& set);

/// Notes each model whose years, areas, sexes or fleets differ from those of the first.
void check_shared_shape(const StudyTrees& trees, const std::vector<mse::SetMember>& set,
                        Findings& findings);

}  // namespace seamark::input
