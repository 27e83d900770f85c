#include "mse/conduct.hpp"

#include "mse/host/items.hpp"
#include "results/scoring/conduct.hpp"

namespace seamark::mse {

static_assert(SEAMARK_ITEM_COUNT <= 53, "a double must hold every item's bit");

void add_conduct_fields(Fields& fields) {
  std::vector<results::Field>& all = fields.layout.fields;
  fields.idle_calls = static_cast<int>(all.size());
  all.push_back({.path = results::kIdleCallsPath,
                 .per_procedure = true,
                 .meaning = "Valid calls that set no part of the advice",
                 .storage = results::Storage::count});
  fields.undeclared_items = static_cast<int>(all.size());
  all.push_back({.path = results::kUndeclaredPath,
                 .per_procedure = true,
                 .meaning = "Items read but not declared, as the sum of 1, 2, 4 and so on for: " +
                            item_names(kKnownItems),
                 .missing = std::string(results::kNanIfCrashed)});
}

void project_with_conduct(Simulation& simulation, const Procedure& procedure, int position,
                          const Fields& fields, results::Block& block, Consult consult) {
  int idle_calls = 0;
  std::uint64_t undeclared = procedure.undeclared;
  project(simulation, procedure, position, fields, block,
          [&](Advisor& advisor, const Consultation& call) -> const Answer& {
            const Answer& answer = consult(advisor, call);
            idle_calls += answer.status == SEAMARK_OK && answer.advice.set == 0 ? 1 : 0;
            undeclared |= answer.undeclared;
            return answer;
          });
  block.row(fields.idle_calls, position, simulation.index)[0] = idle_calls;
  block.row(fields.undeclared_items, position, simulation.index)[0] =
      static_cast<double>(undeclared);
}

}  // namespace seamark::mse
