// An MSEtool operating model as R holds it: its slots, and its custom parameters by simulation.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>
#include "formats/r_data/r_data.hpp"
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

/// Values by simulation, and then by up to two more axes, such as age and year.
struct BySimulation {
  int sims = 0;  ///< 1 if all are alike, and 0 if there are no values.
  int rows = 1;
  int columns = 1;
  std::vector<double> values{};  ///< The last axis varies fastest.

  explicit operator bool() const { return sims > 0; }
  [[nodiscard]] double operator()(int sim, int row = 0, int column = 0) const {
    return values[(static_cast<std::size_t>(sim % sims) * rows + row) * columns + column];
  }
  /// Keeps one simulation if all are alike.
  void merge_alike();
};

template <class Value>
[[nodiscard]] BySimulation tabulate(int sims, int rows, int columns, const Value& value) {
  BySimulation made{sims, rows, columns};
  for (int sim = 0; sim < sims; ++sim) {
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column)
        made.values.push_back(value(sim, row, column));
    }
  }
  made.merge_alike();
  return made;
}

/// Every fault is an InputError that names the slot or the custom parameter.
class SavedModel {
 public:
  SavedModel(RValue object, std::string file);

  [[nodiscard]] const RValue& object() const { return object_; }
  [[nodiscard]] const RValue& slot(const std::string& name) const {
    return object_.attribute(name);
  }
  [[nodiscard]] const RValue& cpar(const std::string& name) const {
    return slot("cpars").item(name);
  }
  [[nodiscard]] bool has(const std::string& name) const {
    return cpar(name).type != RValue::Type::null;
  }
  [[nodiscard]] bool is_from_dlmtool() const;
  [[nodiscard]] int years() const { return nyears + proyears; }

  /// A custom parameter with these axes after the simulations. It is empty if it is not given.
  /// Simulation i is row i, and the rows start again if there are too few.
  [[nodiscard]] const BySimulation& given(const std::string& name,
                                          const std::vector<int>& axes = {}) const;
  /// The same, by age and year. Selectivity and retention may end with the history, and then hold.
  [[nodiscard]] const BySimulation& schedule(const std::string& name) const;
  /// A custom parameter, or else its slot if that is not a range. Empty if it is drawn at random.
  [[nodiscard]] BySimulation fixed(const std::string& name, const std::string& its_slot = "") const;
  /// The numbers of rows, other than 1 and nsim, among those that have been read.
  [[nodiscard]] const std::map<std::size_t, std::string>& odd_rows() const { return odd_rows_; }

  [[noreturn]] void refuse(const std::string& name, const std::string& cause) const;

  std::string file;
  int nsim = 0;
  int ages = 0;  ///< From 0.
  int nyears = 0;
  int proyears = 0;

 private:
  [[nodiscard]] int whole_slot(const std::string& name, int most) const;

  RValue object_;
  mutable std::map<std::string, BySimulation> read_;
  mutable std::map<std::size_t, std::string> odd_rows_;
};

}  // namespace seamark::importer
