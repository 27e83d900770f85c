// The first failure and the first warning of each procedure in a run.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "mse/closed_loop.hpp"

namespace seamark::mse {

class Complaints {
 public:
  void hear(const Consultation& call, const Answer& answer);
  /// Keeps the earlier of each pair.
  void merge(const Complaints& others);
  [[nodiscard]] std::vector<std::string> messages(const std::vector<Procedure>& procedures) const;

 private:
  struct Complaint {
    std::int64_t sim;
    int year;
    std::string text;
  };

  /// By procedure, and whether it is a warning.
  std::map<std::pair<int, bool>, Complaint> first_;
};

}  // namespace seamark::mse
