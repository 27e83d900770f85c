// The closed loop: each year observe, advise, implement and fish.
#pragma once

#include "core/function_ref.hpp"
#include "mse/host/advisor.hpp"
#include "mse/simulation.hpp"

namespace seamark::mse {

/// One call to a procedure.
struct Consultation {
  std::int64_t sim;
  int procedure;
  const seamark_data& data;
  const Occasion& occasion;
  const om::Model& model;
  const imp::Regulations& standing;  ///< The advice in force before the call.
};

/// Makes the call, usually by `advisor.advise(call.data, call.occasion)`, and can watch it.
using Consult = FunctionRef<const Answer&(Advisor& advisor, const Consultation& call)>;

/// Projects a simulation under one procedure, and writes its rows of the block. The result does
/// not depend on what the simulation was projected under before.
void project(Simulation& simulation, const Procedure& procedure, int position, const Fields& fields,
             results::Block& block, Consult consult);

}  // namespace seamark::mse
