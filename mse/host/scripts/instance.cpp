#include "mse/host/scripts/instance.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include "mse/host/items.hpp"
#include "mse/host/scripts/reply_advice.hpp"
#include "mse/host/scripts/shown_data.hpp"

namespace seamark::mse {
namespace {

/// One simulation's use of a function. Its state stays in the worker that first answers for it.
class ScriptInstance {
 public:
  ScriptInstance(const ScriptFunction& function, const seamark_argument* arguments)
      : function_(function) {
    static std::atomic<std::int64_t> made = 0;
    number_ = static_cast<double>(++made);
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
      const seamark_parameter& parameter = function.parameters[i];
      const auto [values, count] = arguments[i];
      const bool is_list = (parameter.flags & SEAMARK_PARAMETER_LIST) != 0;
      if (values == nullptr || function.withheld.contains(parameter.name)) continue;
      if (!is_list && values[0] == parameter.fallback && !function.flags.contains(parameter.name))
        continue;
      arguments_.push_back({"arguments",
                            parameter.name,
                            std::vector<int>(is_list ? 1 : 0, count),
                            {values, values + count}});
    }
    for (const auto& [name, text] : function.words)
      arguments_.push_back({"arguments", name, {}, {}, text});
    for (const std::string& name : function.flags) arguments_.push_back({"flags", name, {}, {1.0}});
  }
  ScriptInstance(const ScriptInstance&) = delete;
  ScriptInstance& operator=(const ScriptInstance&) = delete;
  ~ScriptInstance() {
    if (lease_) function_.pool->release(*lease_, number_);
  }

  seamark_status advise(const seamark_data& data, const HostCall& call, seamark_advice& advice) {
    constexpr double kSeeds = 2147483647.0;
    const Occasion& occasion = *call.occasion;
    const double seed = std::floor(call.offered.uniform(call.offered.host) * kSeeds);
    if (!function_.takes_data_object)
      return take_plain_advice(ask(data, occasion, seed, 1), data, call.offered, advice);
    // Some procedures slice all the rows at once, which fails if there is only one. So there are
    // two, except that advice on a file is first sought as MSEtool seeks it.
    const bool on_file = occasion.setting == Occasion::Setting::data_file;
    Reply reply = ask(data, occasion, seed, on_file ? 1 : 2);
    const auto is_error = [](const ReplyField& field) { return field.word(0) == "error"; };
    if (on_file && std::ranges::any_of(reply, is_error)) reply = ask(data, occasion, seed, 2);
    return take_rec(reply, data, call.offered, occasion, standing_, advice);
  }

 private:
  Reply ask(const seamark_data& data, const Occasion& occasion, double seed, int rows) {
    WorkerPool& pool = *function_.pool;
    const bool is_new = !lease_;
    if (is_new) lease_ = pool.acquire();
    const std::scoped_lock lock(lease_->in_use);
    Request request{
        {"call", "instance", {}, {number_}},
        {"call", "seed", {}, {seed}},
        {"call", "reps", {}, {static_cast<double>(occasion.reps)}},
        {"call", "in_study", {}, {occasion.setting == Occasion::Setting::data_file ? 0.0 : 1.0}},
        {"call", "forget", {static_cast<int>(lease_->finished.size())}, lease_->finished}};
    lease_->finished.clear();
    if (is_new) {
      request.push_back({"call", "use", {}, {}, function_.name});
      request.insert(request.end(), arguments_.begin(), arguments_.end());
    }
    if (function_.takes_data_object) {
      add_msetool_data(data, occasion, rows, request);
    } else {
      add_plain_data(data, occasion, pool.language(), request);
    }
    return lease_->worker->ask(request, pool.timeout);
  }

  const ScriptFunction& function_;
  double number_;
  Request arguments_;
  std::shared_ptr<Lease> lease_;
  unsigned standing_ = 0;
};

std::int32_t create_instance(const seamark_procedure* self, const seamark_argument* arguments,
                             void** state, char* error, std::int32_t error_size) {
  const auto& function = *static_cast<const ScriptFunction*>(self->user);
  if (!function.refusal.empty()) {
    std::snprintf(error, error_size, "%s", function.refusal.c_str());
    return SEAMARK_FAILED;
  }
  *state = new ScriptInstance(function, arguments);
  return SEAMARK_OK;
}

std::int32_t advise_by_instance(void* state, const seamark_data* data, const seamark_call* call,
                                seamark_advice* advice) {
  return static_cast<ScriptInstance*>(state)->advise(
      *data, *reinterpret_cast<const HostCall*>(call), *advice);
}

void destroy_instance(void* state) { delete static_cast<ScriptInstance*>(state); }

}  // namespace

/// A script can reach an item by a computed name, so it is shown all that are not the truth.
void ScriptFunction::declare() {
  for (std::size_t i = 0; i < parameters.size(); ++i)
    parameters[i].name = parameter_names[i].c_str();
  declared = {.size = sizeof(seamark_procedure),
              .flags = (takes_data_object ? unsigned{SEAMARK_PROCEDURE_STARTS_FROM_LANDINGS} : 0U) |
                       (records_estimates ? unsigned{SEAMARK_PROCEDURE_RECORDS_ESTIMATES} : 0U),
              .name = name.c_str(),
              .summary = summary.c_str(),
              .source = "",
              .wants = (kKnownItems & ~kTruthItems) | SEAMARK_SURVEYS,
              .parameter_count = static_cast<std::int32_t>(parameters.size()),
              .parameters = parameters.data(),
              .user = this,
              .create = create_instance,
              .advise = advise_by_instance,
              .destroy = destroy_instance};
}

}  // namespace seamark::mse
