// The names and parameters of procedures, as options give them.
#pragma once

#include <string>
#include <vector>

#include "jobs/advise/choices.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::cli {

/// The text without the spaces at its ends.
[[nodiscard]] std::string without_spaces(const std::string& text);

/// The parts between commas, without the spaces around them.
[[nodiscard]] std::vector<std::string> comma_parts(const std::string& text);

/// The names in some comma lists, in order. A list that is itself a `known` name is not cut.
[[nodiscard]] std::vector<std::string> listed_names(const std::vector<std::string>& lists,
                                                    const std::vector<std::string>& known = {});

/// Reads a number, a flag, a list in brackets or, for a script, text, as a study would. Throws
/// InputError for anything else.
[[nodiscard]] jobs::GivenParameter given_parameter(const std::string& name, const std::string& text,
                                                   const Place& place, bool is_for_script);

}  // namespace seamark::cli
