#include "mse/host/check/check.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <sstream>
#include <thread>

#include "mse/host/check/passes.hpp"
#include "mse/host/scripts/script.hpp"
#include "mse/host/undeclared_items.hpp"

namespace seamark::mse {
namespace {

/// As a double, bytes of 0x40 are about 32.5: a value that changes advice without spoiling it.
constexpr Surroundings kOtherSurroundings{.rand_seed = 2, .fresh_memory = 0x40};

/// The child hangs if `beats` stays the same for `timeout` seconds. A pass that repeats the calls
/// is `silent`, because what the plugin prints would be repeated thousands of times.
ChildEnd run_watched(FunctionRef<std::string()> work, const std::atomic<unsigned>& beats,
                     double timeout, bool silent) {
  const auto in_child = [&] {
    if (silent) {
      const int nowhere = open("/dev/null", O_WRONLY);
      for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    }
    return work();
  };
  ChildEnd end = run_in_child(
      in_child, [&]() -> std::int64_t { return beats; }, timeout);
  if (end.how == ChildEnd::How::hung) end.text = fmt::format("it did not answer in {} s", timeout);
  return end;
}

/// One procedure's check. Each step needs those before it to have found the advice sound.
class Examination {
 public:
  Examination(const Procedure& procedure, const std::vector<CheckCase>& cases,
              CheckProgress& progress, double timeout)
      : passes_{procedure, cases, progress}, allowed_(timeout), timeout_(timeout) {
    constexpr double kSecondsToStart = 150.0;
    if (!procedure.is_script()) return;
    set_script_timeout(*procedure.library, timeout);  // Its worker is timed once it has started.
    timeout_ += kSecondsToStart;
  }

  void try_cases() {
    first_ = outcomes_of([&] { return passes_.in_turn({}); }, "",
                         "an index beyond the data, or a loop or pointer that fails on such data");
    std::vector<std::string> reported;
    for (std::size_t call = 0; call < first_.size(); ++call) {
      const std::string& outcome = first_[call];
      if (outcome.starts_with(kWroteOutcome)) {
        return stop("writes to the data", fmt::format("{}, {}", where(call), outcome),
                    "a cast that drops const, as to sort in place; work on a copy");
      }
      if (!outcome.starts_with(kFailedOutcome)) {
        ++(outcome == kDeclinedOutcome ? verdict_.declined : verdict_.advised);
        verdict_.changed_advice |= outcome != kDeclinedOutcome && outcome != kNoChangeOutcome;
      } else if (std::count(reported.begin(), reported.end(), case_of(call).name) == 0) {
        reported.push_back(case_of(call).name);
        verdict_.findings.push_back(
            {"invalid advice", where(call) + ", " + outcome.substr(kFailedOutcome.size()),
             "a missing value, a zero or too few years; decline where the data allow no advice"});
      }
    }
  }

  /// This also explains a crash, so it is tried after one.
  void try_with_every_item() {
    std::uint64_t found = undeclared_items_in_extremes(passes_.procedure, timeout_);
    if (!stopped_) found |= undeclared_items(passes_.procedure, passes_.cases, timeout_);
    if (found == 0) return;
    verdict_.findings.insert(verdict_.findings.begin(),
                             {"undeclared item", "it " + undeclared_items_text(found),
                              "a procedure is shown only the items that it declares"});
  }

  /// A procedure that declined every case may only need a longer record.
  void require_advice(const std::vector<CheckCase>& ordinary) {
    if (verdict_.advised > 0 || !verdict_.findings.empty()) return;
    Examination further(passes_.procedure, ordinary, passes_.progress, allowed_);
    further.try_cases();
    verdict_.advised = further.verdict_.advised;
    verdict_.changed_advice = further.verdict_.changed_advice;
    verdict_.findings = further.verdict_.findings;
    if (verdict_.advised > 0 || !verdict_.findings.empty()) return;
    const auto first_cause = [&] {
      const FisheryData& data = ordinary.front().calls.front();
      Advisor advisor(passes_.procedure);
      const DataView view(data, passes_.procedure.items());
      const Answer& answer =
          advisor.advise(view.get(), {StreamKey(0).with(0), data.first_year + data.years});
      return answer.warnings.empty() ? "no cause" : answer.warnings.back();
    };
    stop("never advises",
         "it declined every call; on ordinary data, it said: " +
             run_watched(first_cause, passes_.progress.calls_begun, timeout_, true).text,
         "a condition that no data meet, or a parameter that needs another value; see --set");
  }

  void try_again() {
    const std::string seen = difference([&] { return passes_.in_turn(kOtherSurroundings); },
                                        "when repeated", "memory that was never initialised");
    if (seen.empty()) return;
    const auto differs_in = [&](const Surroundings& surroundings) {
      return !difference([&] { return passes_.in_turn(surroundings); }, "", "").empty();
    };
    const char* cause = "memory that was never initialised, or a read beyond an array";
    if (differs_in({})) {
      cause = "the clock, std::random_device, an address or a file; draw only from `call`";
    } else if (differs_in({.rand_seed = kOtherSurroundings.rand_seed})) {
      cause = "rand() or drand48(); draw only from `call`";
    }
    if (is_script()) cause = "the clock, a file, or a random generator that it seeds itself";
    stop("not repeatable", seen, cause);
  }

  void try_interleaved() {
    const char* cause =
        is_script() ? "a global variable, as one changed by <<- or `global`; return all state as "
                      "`state` or Rec@Misc"
                    : "a static or global variable; keep all state in the procedure's object";
    const std::string seen =
        difference([&] { return passes_.interleaved(); }, "in another order", cause);
    if (!seen.empty()) stop("state leaks between simulations", seen, cause);
  }

  void try_threads(double seconds) {
    const char* cause = "a static or global work space; make it a local variable or a member";
    const std::string seen =
        difference([&] { return passes_.on_threads(first_, seconds); }, "on four threads", cause);
    if (!seen.empty()) stop("state leaks between threads", seen, cause);
  }

  [[nodiscard]] const CheckVerdict& verdict() const { return verdict_; }

 private:
  [[nodiscard]] bool is_script() const { return passes_.procedure.is_script(); }

  [[nodiscard]] const CheckCase& case_of(std::size_t call) const {
    return passes_.cases[call / passes_.cases.front().calls.size()];
  }

  [[nodiscard]] std::string where(std::size_t call) const {
    const CheckCase& tried = case_of(call);
    const int years = tried.calls[call % tried.calls.size()].years;
    return fmt::format("on {} of {} year{} with reps {}", tried.name, years, years == 1 ? "" : "s",
                       tried.reps);
  }

  void stop(const std::string& kind, const std::string& seen, const std::string& cause) {
    if (!stopped_) verdict_.findings.push_back({kind, seen, cause});
    stopped_ = true;
  }

  /// Runs a pass in a child. If that dies, this records a finding and gives no outcomes.
  Outcomes outcomes_of(FunctionRef<Outcomes()> pass, const std::string& how, const char* cause) {
    if (stopped_) return {};
    passes_.progress.call = 0;
    const auto work = [&] {
      std::string joined;
      for (const std::string& outcome : pass()) joined += outcome + '\0';
      return joined;
    };
    const ChildEnd end = run_watched(work, passes_.progress.calls_begun, timeout_, !first_.empty());
    if (end.how != ChildEnd::How::finished) {
      stop(end.how == ChildEnd::How::hung || end.text.starts_with("it did not answer") ? "hang"
                                                                                       : "crash",
           (how.empty() ? where(passes_.progress.call) : how) + ", " + end.text,
           is_script() ? "a call that ends the process, or a loop that does not end" : cause);
      return {};
    }
    Outcomes outcomes;
    std::istringstream joined(end.text);
    for (std::string outcome; std::getline(joined, outcome, '\0');) outcomes.push_back(outcome);
    return outcomes;
  }

  /// How a pass first departs from the first pass, or "".
  std::string difference(FunctionRef<Outcomes()> pass, const std::string& how, const char* cause) {
    const Outcomes again = outcomes_of(pass, how, cause);
    for (std::size_t call = 0; call < std::min(again.size(), first_.size()); ++call) {
      if (again[call] == first_[call]) continue;
      return fmt::format("{}, it gave {}, but {} {}", where(call), first_[call], how, again[call]);
    }
    return {};
  }

  CheckPasses passes_;
  double allowed_;  ///< For each call.
  double timeout_;  ///< For the child that makes them.
  Outcomes first_;
  CheckVerdict verdict_;
  bool stopped_ = false;
};

}  // namespace

std::vector<CheckVerdict> check_procedures(const std::vector<Procedure>& procedures,
                                           double timeout) {
  const std::vector<CheckCase> cases = check_cases();
  const std::vector<CheckCase> ordinary = ordinary_cases();
  const SharedMemory shared(sizeof(CheckProgress));
  std::vector<Examination> examinations;
  examinations.reserve(procedures.size());
  for (const Procedure& procedure : procedures) {
    examinations.emplace_back(procedure, cases, shared.as<CheckProgress>()[0], timeout).try_cases();
  }
  // A seed taken from time() changes only once a second.
  for (const std::time_t then = std::time(nullptr); std::time(nullptr) == then;) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  std::vector<CheckVerdict> verdicts;
  for (Examination& examination : examinations) {
    examination.try_again();
    examination.try_with_every_item();
    examination.require_advice(ordinary);
    examination.try_interleaved();
    examination.try_threads(std::clamp(1.0 / static_cast<double>(procedures.size()), 0.04, 0.5));
    verdicts.push_back(examination.verdict());
  }
  return verdicts;
}

ChildEnd try_in_child(FunctionRef<void()> work, double timeout, bool silent) {
  const auto silent_work = [&] {
    work();
    return std::string();
  };
  return run_watched(silent_work, std::atomic<unsigned>(0), timeout, silent);
}

}  // namespace seamark::mse
