#include "mse/complaints.hpp"

#include <fmt/format.h>

namespace seamark::mse {

void Complaints::hear(const Consultation& call, const Answer& answer) {
  const bool advised = answer.status == SEAMARK_OK;
  if ((advised && answer.warnings.empty()) || first_.contains({call.procedure, advised})) return;
  first_[{call.procedure, advised}] = {
      call.sim, call.occasion.year,
      answer.warnings.empty() ? "no cause given" : answer.warnings.back()};
}

void Complaints::merge(const Complaints& others) {
  for (const auto& [kind, complaint] : others.first_) {
    const auto [mine, added] = first_.try_emplace(kind, complaint);
    if (!added && complaint.sim < mine->second.sim) mine->second = complaint;
  }
}

std::vector<std::string> Complaints::messages(const std::vector<Procedure>& procedures) const {
  std::vector<std::string> lines;
  for (const auto& [kind, complaint] : first_) {
    lines.push_back(fmt::format("{} first {} in simulation {}, year {}: {}",
                                procedures[kind.first].name,
                                kind.second ? "warned" : "gave no valid advice", complaint.sim + 1,
                                complaint.year, complaint.text));
  }
  return lines;
}

}  // namespace seamark::mse
