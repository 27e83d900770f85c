#include "assess/age_model/model.hpp"

#include <algorithm>

namespace seamark::age_model {
namespace {

Reals inputs_of(const Parameters& parameters, Tape* tape) {
  if (tape != nullptr) tape->clear();
  Reals x;
  x.reserve(parameters.all.size());
  for (const Parameter& each : parameters.all)
    x.push_back(each.estimated && tape != nullptr ? tape->input(each.x) : Real(each.x));
  return x;
}

Reals natural_values(const Parameters& parameters, const Reals& x) {
  Reals values;
  values.reserve(x.size());
  for (std::size_t i = 0; i < x.size(); ++i)
    values.push_back(parameters.all[i].value_at(x[i], values));
  return values;
}

}  // namespace

void Model::copy_estimates(const Model& other) {
  std::map<std::string, double> known;
  for (const Parameter& each : other.parameters.all) {
    if (each.estimated) known[each.name] = each.x;
  }
  for (Parameter& each : parameters.all) {
    if (const auto found = known.find(each.name); each.estimated && found != known.end())
      each.x = found->second;
  }
}

Trajectory::Trajectory(const Model& model, Tape* tape, bool solves_f)
    : x(inputs_of(model.parameters, tape)),
      values(natural_values(model.parameters, x)),
      schedules(model.spec, model.parameters, values),
      history(model.spec, model.parameters, schedules, values, solves_f) {}

bool Trajectory::is_capped() const {
  return std::ranges::any_of(history.landings, [](const std::vector<Landing>& by_year) {
    return std::ranges::any_of(by_year, &Landing::is_capped);
  });
}

}  // namespace seamark::age_model
