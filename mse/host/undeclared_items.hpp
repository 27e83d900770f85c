// Finds the items that a plugin reads without asking for them, and so always sees as missing.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/host/check/data.hpp"

namespace seamark::mse {

/// The SEAMARK_BITs of the undeclared items on which the procedure's answers to these cases depend.
/// It is called with and without them, in child processes, so this works for any compiled plugin.
/// To those are added any that the plugin's SDK says it read. Otherwise
/// there are none if the answers cannot be repeated, or a pass takes over `timeout` seconds.
[[nodiscard]] std::uint64_t undeclared_items(const Procedure& procedure,
                                             const std::vector<CheckCase>& cases, double timeout);

/// The same, on ordinary data and on those of extreme_cases().
[[nodiscard]] std::uint64_t undeclared_items_in_extremes(const Procedure& procedure,
                                                         double timeout);

/// A brief search before a procedure is put to use, on those data and on any that are given. It
/// passes over the shipped libraries, which `mp check` has been through.
[[nodiscard]] std::uint64_t screen_for_undeclared_items(const Procedure& procedure,
                                                        const FisheryData* given = nullptr);

/// Names the items and the remedy, in words that follow "it".
[[nodiscard]] std::string undeclared_items_text(std::uint64_t items);

}  // namespace seamark::mse
