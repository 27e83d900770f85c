// One procedure advising one fishery: the host's side of the plugin interface.
#pragma once

#include <seamark/procedure.h>

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/errors.hpp"
#include "core/random.hpp"
#include "mse/host/limits.hpp"
#include "mse/host/recorded_estimates.hpp"
#include "obs/streams.hpp"

namespace seamark::mse {

/// A loaded library. It stays loaded while anything points to it.
struct Library {
  std::string name;
  std::string version;
  std::string path;  ///< Absolute.
  std::string sha256;
  std::vector<const seamark_procedure*> procedures;
  std::shared_ptr<void> handle;
  bool is_shipped = false;  ///< Whether it is one of the program's own.
  bool is_script = false;   ///< Its procedures run in worker processes.
};

/// A plugin's procedure with checked values for its parameters.
struct Procedure {
  std::string name;  ///< Its label in the results.
  const seamark_procedure* declared = nullptr;
  std::shared_ptr<const Library> library;
  std::vector<std::vector<double>> arguments;  ///< In the order of the declared parameters.
  Place place;
  Limits limits;
  std::string entry;  ///< The name of its entry in the study, which a grid extends into labels.
  /// Recorded in every projection year, for the host. The plugin is not shown them.
  obs::Streams also_observed;
  std::vector<bool> stated;  ///< Which of the arguments the user gave. It may be left empty.
  /// The SEAMARK_BITs of items that it was found to read, but does not ask for.
  std::uint64_t undeclared = 0;
  std::string survey = {};     ///< The survey that stands in for its index, if any.
  std::uint64_t withheld = 0;  ///< Items that a script is not shown, because the study has none.

  /// The SEAMARK_BITs of all that it is shown.
  [[nodiscard]] std::uint64_t items() const {
    return (declared->needs | declared->wants) & ~withheld;
  }
  [[nodiscard]] bool is_script() const { return library && library->is_script; }
  [[nodiscard]] bool is_reference() const {
    return (declared->flags & SEAMARK_PROCEDURE_REFERENCE) != 0;
  }
  [[nodiscard]] bool records_estimates() const {
    return (declared->flags & SEAMARK_PROCEDURE_RECORDS_ESTIMATES) != 0;
  }
};

inline constexpr std::uint64_t kDefaultAdviceSeed = 1;

/// The stream of a call on real data alone.
[[nodiscard]] inline StreamKey real_advice_stream(const Procedure& procedure,
                                                  std::uint64_t seed = kDefaultAdviceSeed) {
  return StreamKey(seed).with("procedure").with(procedure.declared->name);
}

/// The setting of one call.
struct Occasion {
  enum class Setting { simulated, real_past, data_file };

  StreamKey stream;  ///< The key of the procedure's random stream for this call.
  int year = 0;
  int reps = 1;
  double pstar = 0.5;
  bool keep_notes = false;
  double ssb0 = 0.0;  ///< For telling a TAC from a stand-in for nothing; 0 if it is not known.
  int fleets = 0;     ///< Their number; 0 if it is not known.
  Setting setting = Setting::simulated;  ///< Where the data come from.
};

/// Every seamark_call is the start of one of these, so that the host's own procedures can see more.
struct HostCall {
  seamark_call offered;
  const Occasion* occasion;
};

/// What came of one call.
struct Answer {
  /// SEAMARK_OK only if the advice is valid. Exceptions and impossible advice give SEAMARK_FAILED.
  seamark_status status = SEAMARK_OK;
  seamark_advice advice{};
  /// The procedure's warnings. Unless the status is SEAMARK_OK, the last one is the cause.
  std::vector<std::string> warnings;
  std::vector<std::pair<std::string, double>> notes;
  RecordedEstimates estimates{};  ///< Empty unless the status is SEAMARK_OK.
  /// The SEAMARK_BITs of the undeclared items that the plugin says it read in this call.
  std::uint64_t undeclared = 0;
};

/// Owns a procedure's state for one simulation. The procedure must outlive it.
class Advisor {
 public:
  /// Throws InputError if the plugin refuses its arguments.
  explicit Advisor(const Procedure& procedure);
  ~Advisor();
  Advisor(const Advisor&) = delete;
  Advisor& operator=(const Advisor&) = delete;

  /// The answer is valid until the next call. A call without warnings or notes allocates nothing
  /// after the first. Throws WorkerLost if a script's worker dies or hangs.
  const Answer& advise(const seamark_data& data, const Occasion& occasion);

  [[nodiscard]] const Procedure& procedure() const { return procedure_; }

 private:
  const Procedure& procedure_;
  std::vector<seamark_argument> arguments_;
  std::vector<double> open_;
  std::vector<double> lists_;  ///< For the advice by fleet and by area.
  Answer answer_;
  void* state_ = nullptr;
};

}  // namespace seamark::mse
