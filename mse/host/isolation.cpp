#include "mse/host/isolation.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "mse/conduct.hpp"
#include "mse/host/child_process.hpp"
#include "mse/host/scripts/worker.hpp"

namespace seamark::mse {
namespace {

/// Visits the rows that one procedure has for one simulation.
template <class Visit>
void for_each_row(results::Block& block, int position, std::int64_t sim, const Visit& visit) {
  const std::vector<results::Field>& fields = block.layout().fields;
  for (int field = 0; field < static_cast<int>(fields.size()); ++field) {
    if (fields[field].per_procedure) visit(fields[field], block.row(field, position, sim));
  }
}

void mark_crashed(const Fields& fields, results::Block& block, int position, std::int64_t sim,
                  int t) {
  for_each_row(block, position, sim, [](const results::Field& field, std::span<double> row) {
    const bool real = field.storage == results::Storage::real;
    std::fill(row.begin(), row.end(), real ? std::numeric_limits<double>::quiet_NaN() : 0.0);
  });
  const std::span<double> events = block.row(fields.projection.events, position, sim);
  std::fill(events.begin() + t, events.end(), static_cast<double>(results::kCrashed));
  constexpr unsigned kFatalCall = results::kCrashed | results::kAdvised | results::kFailedAdvice;
  events[t] = kFatalCall;
  for (const auto& [field, event] : fields.event_counts) {
    block.row(field, position, sim)[0] = (event & kFatalCall) != 0 ? 1.0 : 0.0;
  }
}

}  // namespace

void project_isolated(Simulation& simulation, const Procedure& procedure, int position,
                      const Fields& fields, results::Block& block, double timeout,
                      Complaints& heard) {
  const std::int64_t sim = simulation.index;
  const int first_year = block.layout().projection_years.front();
  const SharedMemory shared(sizeof(std::atomic<int>));
  std::atomic<int>& latest_call = shared.as<std::atomic<int>>().front();
  latest_call = simulation.study.first_advice_year(procedure.limits);

  const auto work = [&] {
    Complaints its_own;
    project_with_conduct(simulation, procedure, position, fields, block,
                         [&](Advisor& advisor, const Consultation& call) -> const Answer& {
                           latest_call = call.occasion.year;
                           return its_own.consult(advisor, call);
                         });
    std::string message;
    for_each_row(block, position, sim, [&](const results::Field& /*field*/, std::span<double> row) {
      message.append(reinterpret_cast<const char*>(row.data()), row.size_bytes());
    });
    return message + its_own.pack();
  };
  const ChildEnd end = run_in_child(
      work, [&]() -> std::int64_t { return latest_call; }, timeout);
  if (end.how == ChildEnd::How::threw) throw std::runtime_error(end.text);
  if (end.how != ChildEnd::How::finished) {
    const int year =
        std::clamp(latest_call.load(), first_year, block.layout().projection_years.back());
    mark_crashed(fields, block, position, sim, year - first_year);
    heard.add({position, Complaints::Kind::crash, sim, year, end.text});
    return;
  }
  std::string_view message = end.text;
  for_each_row(block, position, sim, [&](const results::Field& /*field*/, std::span<double> row) {
    if (message.size() < row.size_bytes())
      throw std::runtime_error("a projection came back incomplete");
    std::memcpy(row.data(), message.data(), row.size_bytes());
    message.remove_prefix(row.size_bytes());
  });
  heard.unpack(message);
}

void project_script(Simulation& simulation, const Procedure& procedure, int position,
                    const Fields& fields, results::Block& block, Complaints& heard) {
  int year = 0;
  try {
    project_with_conduct(simulation, procedure, position, fields, block,
                         [&](Advisor& advisor, const Consultation& call) -> const Answer& {
                           year = call.occasion.year;
                           return heard.consult(advisor, call);
                         });
  } catch (const WorkerLost& lost) {
    if (procedure.library->path.ends_with(".served")) throw;  // A session cannot be started again.
    mark_crashed(fields, block, position, simulation.index,
                 year - block.layout().projection_years.front());
    heard.add({position, Complaints::Kind::crash, simulation.index, year, lost.what()});
  }
}

}  // namespace seamark::mse
