#include "mse/host/scripts/reply_advice.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <stdexcept>
#include "core/names.hpp"
#include "core/quantiles.hpp"
#include "core/text.hpp"
#include "mse/host/advice_parts.hpp"
#include "mse/host/recorded_estimates.hpp"

namespace seamark::mse {
namespace {

struct NoAdvice {
  seamark_status status;
  std::string cause;
};

/// Passes on warnings, and throws an error or a refusal. False for a part of the advice.
bool is_message(const ReplyField& field, const seamark_call& call) {
  if (field.words.size() < 2) return false;
  if (field.word(0) != "warning")
    throw NoAdvice{field.word(0) == "decline" ? SEAMARK_NO_ADVICE : SEAMARK_FAILED, field.word(1)};
  call.warn(call.host, field.word(1).c_str());
  return true;
}

/// Records the field if it is one of the script's `estimates`, and says whether it is.
bool is_estimate(const ReplyField& field, const seamark_call& call) {
  if (field.words.size() < 2 || field.word(0) != "estimates") return false;
  const std::string name = field.word(1);
  std::vector<std::string> known;
  known.reserve(kEstimateKinds.size());
  for (const EstimateKind& kind : kEstimateKinds) known.emplace_back(kind.name);
  const auto kind = std::ranges::find(known, name);
  if (kind != known.end() && field.numbers.size() == 1) {
    call.record(call.host, static_cast<std::int32_t>(kind - known.begin()), field.numbers.front());
    return true;
  }
  const std::string fault =
      kind == known.end() ? "the kinds are " + listed(known)
                          : fmt::format("it has {} values, but takes one", field.numbers.size());
  call.warn(call.host, fmt::format("its estimate '{}' is not kept: {}", name, fault).c_str());
  return true;
}

const AdvicePart& advice_named(const std::string& name, const char* AdvicePart::*spelling) {
  std::vector<std::string> known;
  for (const AdvicePart& part : kAdviceParts) {
    if (part.*spelling == name && !name.empty()) return part;
    known.emplace_back(part.*spelling);
  }
  throw NoAdvice{SEAMARK_FAILED, fmt::format("it returned '{}', which is no kind of advice{}", name,
                                             did_you_mean(name, known))};
}

/// The pstar quantile of the replicates that are not missing, or NaN.
double tac_of_replicates(const std::vector<double>& tacs, double pstar) {
  return tacs.size() == 1 ? tacs.front() : quantiles(tacs, {pstar}).front();
}

void set_advice_part(const AdvicePart& part, const std::string& name,
                     const std::vector<double>& values, int areas, seamark_advice& advice) {
  const int count = static_cast<int>(values.size());
  const int wanted = part.bit == SEAMARK_SET_OPEN ? areas : 1;
  if (part.list != nullptr ? count > (advice.*part.list).capacity : count != wanted) {
    throw NoAdvice{SEAMARK_FAILED,
                   fmt::format("it gave {} values for {}, which takes {}", count, name,
                               part.list != nullptr ? (advice.*part.list).capacity : wanted)};
  }
  if (part.value != nullptr) {
    advice.*part.value = values.front();
  } else if (part.list != nullptr) {
    std::ranges::copy(values, (advice.*part.list).values);
    (advice.*part.list).count = count;
  } else if (part.bit == SEAMARK_SET_OPEN) {
    std::ranges::copy(values, advice.open);
  } else if (!(values.front() > 0.0)) {
    return;
  }
  advice.set |= part.bit;
}

/// With no TAC in any replicate, MSEtool keeps the previous one.
double tac_of_rec(const ReplyField& field, const seamark_data& data, const seamark_call& call,
                  const Occasion& occasion) {
  const double tac = tac_of_replicates(field.numbers, call.pstar);
  if (tac < 0.0) call.warn(call.host, "its TAC is negative, which closes the fishery");
  if (!std::isnan(tac)) return std::max(tac, 0.0);
  const seamark_table& previous = data.items[SEAMARK_PREVIOUS_TAC];
  if (occasion.setting == Occasion::Setting::data_file || previous.rows == 0 ||
      std::isnan(previous.values[0]))
    throw NoAdvice{SEAMARK_NO_ADVICE, "its TAC is NA"};
  call.warn(call.host, "its TAC is NA, so the previous TAC or the last landings stand in");
  return previous.values[0];
}

template <class Take>
seamark_status status_of(const seamark_call& call, const Take& take) {
  try {
    take();
    return SEAMARK_OK;
  } catch (const NoAdvice& none) {
    call.warn(call.host, none.cause.c_str());
    return none.status;
  }
}

}  // namespace

seamark_status take_plain_advice(const Reply& reply, const seamark_data& data,
                                 const seamark_call& call, seamark_advice& advice) {
  return status_of(call, [&] {
    for (const ReplyField& field : reply) {
      if (is_estimate(field, call) || is_message(field, call)) continue;
      const AdvicePart& part = advice_named(field.word(0), &AdvicePart::plain);
      std::vector<double> values = field.numbers;
      if (part.bit == SEAMARK_SET_TAC && values.size() > 1) {
        if (std::ssize(values) != call.reps)
          throw NoAdvice{SEAMARK_FAILED, fmt::format("it gave {} values for tac, but reps is {}",
                                                     values.size(), call.reps)};
        values = {tac_of_replicates(values, call.pstar)};
      }
      if (part.value != nullptr && values.size() == 1 && !std::isfinite(values.front()))
        throw NoAdvice{SEAMARK_NO_ADVICE,
                       fmt::format("its {} is {}: data that it needs are missing or unusable",
                                   part.plain, values.front())};
      set_advice_part(part, field.word(0), values, data.areas, advice);
    }
  });
}

seamark_status take_rec(const Reply& reply, const seamark_data& data, const seamark_call& call,
                        const Occasion& occasion, unsigned& standing, seamark_advice& advice) {
  return status_of(call, [&] {
    for (const ReplyField& field : reply) {
      if (is_message(field, call)) continue;
      const AdvicePart& part = advice_named(field.word(0), &AdvicePart::slot);
      std::vector<double> values = field.numbers;
      if (part.bit == SEAMARK_SET_TAC) values = {tac_of_rec(field, data, call, occasion)};
      if (part.bit == SEAMARK_SET_EFFORT) values.resize(1);
      if (std::ranges::all_of(values, [](double x) { return std::isnan(x); })) {
        call.warn(call.host, fmt::format("its {} is NA, so it sets none", part.slot).c_str());
        continue;
      }
      set_advice_part(part, field.word(0), values, data.areas, advice);
    }
    const unsigned dropped = standing & ~advice.set;
    standing = advice.set;
    if ((dropped & SEAMARK_SET_TAC) != 0) advice.set |= SEAMARK_LIFT_TAC;
    if ((dropped & SEAMARK_SET_EFFORT) != 0) advice.set |= SEAMARK_LIFT_EFFORT;
  });
}

}  // namespace seamark::mse
