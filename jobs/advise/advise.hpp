// Applies procedures to one fishery's data file.
#pragma once

#include <string>

#include "core/table.hpp"
#include "input/tables/choices.hpp"
#include "jobs/advise/choices.hpp"
#include "jobs/listener.hpp"

namespace seamark::jobs {

struct Advice {
  std::string heading;  ///< The fishery, the years of its data and the unit of a TAC.
  Table rows;           ///< With the columns mp, quantity and value.
};

/// A procedure that gives no advice gets a warning with the cause. Throws InputError if none does.
[[nodiscard]] Advice advise(const std::string& path, const input::TableChoices& layout,
                            const AdviceRequest& request, Listener& listener);

}  // namespace seamark::jobs
