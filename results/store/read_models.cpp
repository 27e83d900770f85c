// Reads the group /models, and checks that its datasets agree with each other.
#include <algorithm>
#include <cmath>

#include "results/store/skeleton.hpp"

namespace seamark::results::hdf5 {

void read_models(const H5::H5File& file, Layout& layout) {
  const std::vector<std::string> present = names_in(file.openGroup("/models"));
  const auto has = [&](const std::string& name) {
    return std::find(present.begin(), present.end(), name) != present.end();
  };
  if (!has("sim_model") && !has("sim_weight")) return;  // The group is a user's.
  const auto open = [&](const std::string& name) {
    if (!has(name)) reject_dataset("/models/" + name, "is missing");
    return file.openDataSet("/models/" + name);
  };
  const auto numbers = [&](const std::string& name, std::int64_t length) {
    const H5::DataSet dataset = open(name);
    if (dataset.getSpace().getSimpleExtentNpoints() != length) {
      reject_dataset("/models/" + name, "does not have the shape of its axis");
    }
    std::vector<double> values(static_cast<std::size_t>(length));
    dataset.read(values.data(), H5::PredType::NATIVE_DOUBLE);
    return values;
  };
  const std::vector<std::string> names = get_texts(open("model"));
  const std::vector<std::string> reasons = get_texts(open("why"));
  if (names.empty() || layout.nsim % std::ssize(names) != 0 || reasons.size() != names.size()) {
    reject_dataset("/models/model", "does not fit the other datasets");
  }
  const std::vector<double> weights = numbers("weight", std::ssize(names));
  const std::vector<double> tests = numbers("robustness", std::ssize(names));
  double total = 0.0;
  bool pools = false;
  for (std::size_t m = 0; m < names.size(); ++m) {
    layout.models.push_back({names[m], weights[m], tests[m] != 0.0, reasons[m]});
    total += weights[m];
    pools |= tests[m] == 0.0;
    if (weights[m] < 0.0 || (tests[m] != 0.0 && weights[m] != 0.0)) {
      reject_dataset("/models/weight", "is negative, or gives weight to a robustness test");
    }
  }
  if (pools && !(std::abs(total - 1.0) < 1e-9))
    reject_dataset("/models/weight", "does not sum to 1");
  const std::vector<double> sim_models = numbers("sim_model", layout.held());
  const std::vector<double> sim_weights = numbers("sim_weight", layout.held());
  for (std::int64_t i = 0; i < layout.held(); ++i) {
    const std::int64_t sim = layout.first_held() + i;
    if (sim_models[i] != static_cast<double>(layout.model_of(sim) + 1)) {
      reject_dataset("/models/sim_model", "does not give each model its simulations in turn");
    }
    if (sim_weights[i] != layout.weight_of(sim)) {
      reject_dataset("/models/sim_weight", "disagrees with /models/weight");
    }
  }
}

}  // namespace seamark::results::hdf5
