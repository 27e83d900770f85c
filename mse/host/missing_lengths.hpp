// What procedures cannot have, or advise, where arrays by age stand in for the curves.
#pragma once

#include <seamark/procedure.h>
#include <cstdint>
#include <string>
#include "mse/study.hpp"

namespace seamark::mse {

/// The items that this model cannot supply, because it lacks lengths or the weight at length.
[[nodiscard]] std::uint64_t items_without_curves(const om::Model& model);

/// Why a procedure that needs such items cannot run, or "" if it needs none.
[[nodiscard]] std::string unmet_need_of_curves(const seamark_procedure& declared,
                                               const om::Model& model);

/// Why an entry cannot have the size limit that its arguments state, or "" if it can.
[[nodiscard]] std::string unmet_size_limit(const ProcedureEntry& entry, const Study& study);

/// Throws InputError if the advice is in lengths and the model has none.
void refuse_advice_in_lengths(const seamark_advice& advice, const om::Model& model,
                              const std::string& procedure, const Place& place);

}  // namespace seamark::mse
