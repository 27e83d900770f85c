#include "mse/host/advisor.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <optional>
#include <span>

#include "mse/host/extended_advice.hpp"
#include "mse/host/items.hpp"
#include "mse/host/undeclared_items.hpp"
#include "results/store/estimates.hpp"

namespace seamark::mse {
namespace {

/// The host's side of one call.
struct CallServices {
  const Occasion& occasion;
  Answer& answer;
  std::optional<Random> stream;  ///< Seeded at the first draw: most calls make none.
  /// Why estimates were not kept. They are held back, lest one pass for the cause of a failure.
  std::vector<std::string> estimate_faults = {};

  static CallServices& of(void* host) { return *static_cast<CallServices*>(host); }

  static Random& random(void* host) {
    CallServices& self = of(host);
    return self.stream ? *self.stream : self.stream.emplace(self.occasion.stream);
  }
  static double uniform(void* host) { return random(host).uniform(); }
  static double normal(void* host) { return random(host).normal(); }
  static double gamma(void* host, double shape) {
    if (!std::isfinite(shape) || shape <= 0.0) return std::numeric_limits<double>::quiet_NaN();
    return random(host).gamma(shape);
  }
  static void warn(void* host, const char* text) {
    if (text != nullptr) of(host).answer.warnings.emplace_back(text);
  }
  static void note(void* host, const char* name, double value) {
    CallServices& self = of(host);
    if (self.occasion.keep_notes && name != nullptr) self.answer.notes.emplace_back(name, value);
  }
  static void record(void* host, std::int32_t kind, double value) {
    CallServices& self = of(host);
    std::string fault = record_estimate(kind, value, self.answer.estimates);
    if (!fault.empty()) self.estimate_faults.push_back(std::move(fault));
  }

  /// After valid advice: warns of the estimates that are not kept, and shows those that are.
  void settle_estimates(const Procedure& procedure) {
    for (std::string& fault : estimate_faults) answer.warnings.push_back(std::move(fault));
    if (answer.estimates == RecordedEstimates{}) return;
    // A script declares them in a study's entry, and advice on a data file has no study.
    const bool is_exempt =
        procedure.is_script() && occasion.setting == Occasion::Setting::data_file;
    if (!procedure.records_estimates() && !is_exempt) {
      answer.estimates = {};
      answer.warnings.emplace_back(
          procedure.is_script()
              ? "its estimates are not kept, because its entry lacks `records_estimates: true`"
              : "its estimates are not kept, because it does not declare records_estimates() or "
                "SEAMARK_PROCEDURE_RECORDS_ESTIMATES");
    }
    for (std::size_t kind = 0; occasion.keep_notes && kind < kEstimateKinds.size(); ++kind) {
      if (const std::optional<double>& value = answer.estimates[kind])
        answer.notes.emplace_back(results::estimate_name(kEstimateKinds[kind].name), *value);
    }
  }
};

/// Describes the exception being handled.
std::string stray_exception_text() {
  try {
    throw;
  } catch (const std::exception& error) {
    return fmt::format("it threw an exception: {}", error.what());
  } catch (...) {
    return "it threw an exception of unknown type";
  }
}

/// The SEAMARK_BITs of the needed items that have no rows.
std::uint64_t lacking_items(std::uint64_t needs, const seamark_data& data) {
  std::uint64_t lacking = data.survey_count > 0 ? 0 : needs & SEAMARK_SURVEYS;
  for (needs &= ~SEAMARK_SURVEYS; needs != 0; needs &= needs - 1) {
    const int item = std::countr_zero(needs);
    if (item >= data.item_count || data.items[item].rows <= 0) lacking |= SEAMARK_BIT(item);
  }
  return lacking;
}

/// Why advice cannot be followed, or "" if it can.
std::string fault_in_advice(const seamark_advice& advice, const std::vector<double>& open,
                            bool is_reference) {
  const auto has = [&](std::uint32_t parts) { return (advice.set & parts) == parts; };
  if (advice.set >= 2U * SEAMARK_SET_FLEET_EFFORT) {
    return "it set a kind of advice that this version of Seamark does not know";
  }
  if (has(SEAMARK_SET_F_OVER_FMSY) && !is_reference) {
    return "only a reference procedure may advise f_over_fmsy";
  }
  struct Part {
    std::uint32_t bit;
    const char* name;
    double value;
  };
  for (const Part& part : {Part{SEAMARK_SET_TAC, "TAC", advice.tac},
                           {SEAMARK_SET_EFFORT, "effort", advice.effort},
                           {SEAMARK_SET_LR5, "LR5", advice.lr5},
                           {SEAMARK_SET_LFR, "LFR", advice.lfr},
                           {SEAMARK_SET_MAX_SIZE, "max_size", advice.max_size},
                           {SEAMARK_SET_REALLOCATE, "reallocate", advice.reallocate},
                           {SEAMARK_SET_F_OVER_FMSY, "f_over_fmsy", advice.f_over_fmsy}}) {
    if (has(part.bit) && (!std::isfinite(part.value) || part.value < 0.0)) {
      return fmt::format("it advised {} = {}, but that must be finite and not negative", part.name,
                         part.value);
    }
  }
  if (has(SEAMARK_SET_LR5 | SEAMARK_SET_LFR) && advice.lfr < advice.lr5) {
    return fmt::format("it advised LFR = {}, below LR5 = {}", advice.lfr, advice.lr5);
  }
  if (has(SEAMARK_SET_REALLOCATE) && advice.reallocate > 1.0) {
    return fmt::format("it advised reallocate = {}, outside 0..1", advice.reallocate);
  }
  if (has(SEAMARK_SET_OPEN)) {
    if (advice.open != open.data()) return "it replaced the host's array of open shares";
    for (std::size_t area = 0; area < open.size(); ++area) {
      if (std::isnan(open[area]) || open[area] < 0.0 || open[area] > 1.0) {
        return fmt::format("it advised an open share of {} for area {}, outside 0..1", open[area],
                           area + 1);
      }
    }
  }
  return {};
}

/// Rules in DLMtool's manner close a fishery by multiplying their advice by 1e-15. Left as it is,
/// that would still be sampled, and a limit on rises would never let it reopen.
void round_stand_ins_to_zero(seamark_advice& advice, double ssb0) {
  constexpr double kNegligibleShare = 1e-12;
  if (advice.tac <= kNegligibleShare * ssb0 && !imp::is_closure(advice.tac)) advice.tac = 0.0;
  if (advice.effort <= kNegligibleShare) advice.effort = 0.0;
  if ((advice.set & SEAMARK_SET_FLEET_EFFORT) == 0) return;
  for (double& effort : std::span(advice.fleet_effort.values, advice.fleet_effort.count)) {
    if (effort <= kNegligibleShare) effort = 0.0;
  }
}

}  // namespace

Advisor::Advisor(const Procedure& procedure) : procedure_(procedure) {
  static constexpr double kEmptyList = 0.0;  // Something for an empty list to point to.
  arguments_.reserve(procedure.arguments.size());
  for (std::size_t i = 0; i < procedure.arguments.size(); ++i) {
    const std::vector<double>& values = procedure.arguments[i];
    const bool stated = i < procedure.stated.size() && procedure.stated[i];
    const double* const none = stated ? &kEmptyList : nullptr;
    arguments_.push_back(
        {values.empty() ? none : values.data(), static_cast<std::int32_t>(values.size())});
  }

  std::array<char, 512> error{};
  std::string cause;
  try {
    if (procedure.declared->create(procedure.declared, arguments_.data(), &state_, error.data(),
                                   static_cast<std::int32_t>(error.size())) == SEAMARK_OK) {
      return;
    }
    error.back() = '\0';
    cause = error.front() == '\0' ? "it gave no cause" : error.data();
  } catch (...) {
    cause = stray_exception_text();
  }
  throw InputError(
      procedure.place,
      fmt::format("'{}' {}: {}", procedure.declared->name,
                  procedure.is_script() ? "cannot be used" : "refuses its arguments", cause));
}

Advisor::~Advisor() {
  try {
    procedure_.declared->destroy(state_);
  } catch (...) {  // All its advice has been given, so a fault here changes no result.
  }
}

const Answer& Advisor::advise(const seamark_data& data, const Occasion& occasion) {
  open_.assign(static_cast<std::size_t>(data.areas), 1.0);
  seamark_advice blank{.size = sizeof(seamark_advice), .open = open_.data()};
  lend_lists(blank, occasion.fleets, data.areas, lists_);
  answer_.advice = blank;
  answer_.warnings.clear();
  answer_.notes.clear();
  answer_.estimates = {};
  answer_.undeclared = 0;
  const auto reject = [&](seamark_status status, std::string cause) -> const Answer& {
    answer_.status = status;
    answer_.advice = blank;
    answer_.estimates = {};
    if (!cause.empty()) answer_.warnings.push_back(std::move(cause));
    if (const std::uint64_t undeclared = procedure_.undeclared | answer_.undeclared) {
      answer_.warnings.back() += "; it " + undeclared_items_text(undeclared);
    }
    return answer_;
  };

  if (const std::uint64_t lacking = lacking_items(procedure_.declared->needs, data)) {
    return reject(SEAMARK_NO_ADVICE, "the data lack " + item_names(lacking));
  }

  CallServices services{occasion, answer_, std::nullopt};
  const HostCall call{
      {sizeof(seamark_call), occasion.year, occasion.reps, occasion.pstar, &services,
       &CallServices::uniform, &CallServices::normal, &CallServices::gamma, &CallServices::warn,
       &CallServices::note, &CallServices::record},
      &occasion};
  std::int32_t status = SEAMARK_FAILED;
  try {
    status = procedure_.declared->advise(state_, &data, &call.offered, &answer_.advice);
  } catch (...) {
    if (procedure_.is_script()) throw;  // Its own errors come as replies, so this is the worker's.
    return reject(SEAMARK_FAILED, stray_exception_text());
  }
  answer_.undeclared = answer_.advice.items_missed & kKnownItems & ~procedure_.items();

  if (status == SEAMARK_NO_ADVICE || status == SEAMARK_FAILED) {
    return reject(static_cast<seamark_status>(status),
                  answer_.warnings.empty() ? "it gave no advice, and no cause" : "");
  }
  if (status != SEAMARK_OK) {
    return reject(SEAMARK_FAILED, fmt::format("it returned the unknown status {}", status));
  }
  std::string fault = fault_in_advice(answer_.advice, open_, procedure_.is_reference());
  if (fault.empty()) fault = fault_in_extended_advice(answer_.advice, blank);
  if (!fault.empty()) return reject(SEAMARK_FAILED, std::move(fault));
  round_stand_ins_to_zero(answer_.advice, occasion.ssb0);
  services.settle_estimates(procedure_);
  answer_.status = SEAMARK_OK;
  answer_.advice.open = open_.data();
  return answer_;
}

}  // namespace seamark::mse
