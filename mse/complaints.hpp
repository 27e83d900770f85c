// The first crash, failure and warning of each procedure in a run.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mse/closed_loop.hpp"

namespace seamark::mse {

class Complaints {
 public:
  enum class Kind { crash, failure, warning, coarse_bins, idle_limits, dead_discards };
  struct Complaint {
    int procedure;
    Kind kind;
    std::int64_t sim;
    int year;
    std::string text;
  };

  /// Makes the call, and notes what went wrong in it.
  const Answer& consult(Advisor& advisor, const Consultation& call);
  /// Keeps it unless there is one of its kind from the same or an earlier simulation.
  void add(const Complaint& complaint);
  void merge(const Complaints& others);

  /// For passing between processes. `unpack` merges.
  [[nodiscard]] std::string pack() const;
  void unpack(std::string_view packed);

  [[nodiscard]] std::vector<std::string> messages(const std::vector<Procedure>& procedures) const;

 private:
  void check_size_limits(const seamark_advice& advice, const Consultation& call);

  void check_limits_apply(const Limits& limits, unsigned set, const Consultation& call);
  void check_dead_discards(const Procedure& procedure, const seamark_advice& advice,
                           const Consultation& call);

  std::map<std::pair<int, Kind>, Complaint> first_;
};

}  // namespace seamark::mse
