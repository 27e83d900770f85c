// A specification with values for its parameters, and all that follows from them.
#pragma once

#include <utility>

#include "assess/age_model/likelihood.hpp"

namespace seamark::age_model {

struct Model {
  explicit Model(Specification specified) : spec(std::move(specified)), parameters(spec) {}

  /// Takes the x of each estimated parameter that has a namesake in the other model.
  void copy_estimates(const Model& other);

  Specification spec;
  Parameters parameters;
};

/// The stock alone.
struct Trajectory {
  /// With a tape, the estimated parameters are its inputs. For `solves_f`, see History.
  explicit Trajectory(const Model& model, Tape* tape = nullptr, bool solves_f = false);

  [[nodiscard]] bool is_capped() const;

  Reals x;  ///< For each parameter, as are the next.
  Reals values;
  Schedules schedules;
  History history;
};

/// The stock, and how well it fits the data.
struct Outcome : Trajectory {
  explicit Outcome(const Model& model, Tape* tape = nullptr)
      : Trajectory(model, tape),
        likelihood({model.spec, schedules, history}, model.parameters, x, values) {}

  Likelihood likelihood;
};

}  // namespace seamark::age_model
