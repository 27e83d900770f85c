// How `mp list` shows procedures.
#pragma once

#include "core/table.hpp"
#include "jobs/procedures/list.hpp"

namespace seamark::cli {

/// `in_full` adds the bounds and meanings of their parameters.
void print_procedures(const jobs::ProcedureList& list, bool in_full);

/// Their names alone, library by library.
void print_procedure_names(const jobs::ProcedureList& list);

[[nodiscard]] Table table_of_procedures(const jobs::ProcedureList& list);

}  // namespace seamark::cli
