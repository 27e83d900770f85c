#include "mse/host/check/passes.hpp"

#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "mse/host/extended_advice.hpp"
#include "mse/host/items.hpp"

namespace seamark::mse {
namespace {

std::string outcome_of(const Answer& answer, int areas) {
  if (answer.status == SEAMARK_NO_ADVICE) return std::string(kDeclinedOutcome);
  if (answer.status != SEAMARK_OK) return std::string(kFailedOutcome) + answer.warnings.back();
  const seamark_advice& advice = answer.advice;
  std::string text;
  const auto add = [&](std::uint32_t bit, const char* name, double value) {
    if ((advice.set & bit) != 0) text += fmt::format(", {} {}", name, value);
  };
  add(SEAMARK_SET_TAC, "TAC", advice.tac);
  add(SEAMARK_SET_EFFORT, "effort", advice.effort);
  add(SEAMARK_SET_LR5, "LR5", advice.lr5);
  add(SEAMARK_SET_LFR, "LFR", advice.lfr);
  add(SEAMARK_SET_MAX_SIZE, "max_size", advice.max_size);
  add(SEAMARK_SET_REALLOCATE, "reallocate", advice.reallocate);
  add(SEAMARK_SET_F_OVER_FMSY, "f_over_fmsy", advice.f_over_fmsy);
  for (int area = 0; area < areas; ++area) add(SEAMARK_SET_OPEN, "open", advice.open[area]);
  for (const auto& [name, value] : extended_advice_values(advice))
    text += fmt::format(", {} {}", name, value);
  return text.empty() ? std::string(kNoChangeOutcome) : text.substr(2);
}

/// The SEAMARK_BITs of the items whose bytes differ.
std::uint64_t altered_items(const FisheryData& shown, const FisheryData& original) {
  std::uint64_t altered = 0;
  for (std::size_t item = 0; item < shown.items.size(); ++item) {
    const std::vector<double>& values = shown.items[item].values;
    if (!values.empty() && std::memcmp(values.data(), original.items[item].values.data(),
                                       values.size() * sizeof(double)) != 0) {
      altered |= SEAMARK_BIT(item);
    }
  }
  return altered;
}

/// Fills the memory that the next call will be given. glibc fills each new block, except those
/// from its cache of small blocks, so this holds all of those while it lives.
class FreshMemory {
 public:
  explicit FreshMemory(unsigned char byte) : byte_(byte) {
    mallopt(M_PERTURB, byte ^ 0xff);
    for (std::size_t i = 0; i < held_.size(); ++i) held_[i] = std::malloc(24 + 16 * (i % 64));
  }
  ~FreshMemory() {
    for (void* block : held_) std::free(block);
  }
  FreshMemory(const FreshMemory&) = delete;
  FreshMemory& operator=(const FreshMemory&) = delete;

  [[gnu::noinline]] void fill_stack() const {
    std::array<unsigned char, 32768> stack;
    stack.fill(byte_);
    asm volatile("" : : "r"(stack.data()) : "memory");  // Keeps the unread bytes.
  }

 private:
  unsigned char byte_;
  std::array<void*, std::size_t{64} * 16> held_{};
};

/// Makes one call. Given `memory`, it also shows a copy of the data and looks for writes to it.
std::string try_call(const CheckPasses& passes, Advisor& advisor, std::size_t which,
                     std::size_t call, const FreshMemory* memory) {
  const CheckCase& tried = passes.cases[which];
  const FisheryData& original = tried.calls[call];
  const FisheryData copy = memory != nullptr ? original : FisheryData{};
  const DataView view(memory != nullptr ? copy : original,
                      passes.procedure.items() | passes.also_shown);
  const Occasion occasion{.stream = StreamKey(which).with(call),
                          .year = original.first_year + original.years,
                          .reps = tried.reps};
  passes.progress.call = which * tried.calls.size() + call;
  ++passes.progress.calls_begun;
  if (memory != nullptr) memory->fill_stack();
  const Answer& answer = advisor.advise(view.get(), occasion);
  passes.progress.undeclared |= answer.undeclared;
  if (const std::uint64_t altered = altered_items(copy, original)) {
    return std::string(kWroteOutcome) + item_names(altered);
  }
  return outcome_of(answer, original.areas);
}

void seed_c_generators(unsigned seed) {
  std::srand(seed);
  srand48(seed);
}

}  // namespace

Outcomes CheckPasses::in_turn(const Surroundings& surroundings) const {
  seed_c_generators(surroundings.rand_seed);
  Outcomes outcomes;
  for (std::size_t which = 0; which < cases.size(); ++which) {
    const FreshMemory for_state(surroundings.fresh_memory);
    for_state.fill_stack();
    Advisor advisor(procedure);
    for (std::size_t call = 0; call < cases[which].calls.size(); ++call) {
      const FreshMemory for_call(surroundings.fresh_memory);
      outcomes.push_back(try_call(*this, advisor, which, call, &for_call));
    }
  }
  return outcomes;
}

Outcomes CheckPasses::interleaved() const {
  std::deque<Advisor> advisors;
  while (advisors.size() < cases.size()) advisors.emplace_back(procedure);
  const std::size_t calls = cases.front().calls.size();
  Outcomes outcomes(cases.size() * calls);
  for (std::size_t call = 0; call < calls; ++call) {
    // This starts with the second case, so that what is kept from the first call differs.
    for (std::size_t turn = 0; turn < cases.size(); ++turn) {
      const std::size_t which = (cases.size() + 1 - turn) % cases.size();
      outcomes[which * calls + call] = try_call(*this, advisors[which], which, call, nullptr);
    }
  }
  return outcomes;
}

Outcomes CheckPasses::on_threads(const Outcomes& expected, double seconds) const {
  constexpr std::size_t kThreads = 4;
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  Outcomes outcomes = expected;
  std::mutex writing;
  std::atomic<bool> differed = false;
  const auto work = [&](std::size_t thread) {
    for (std::size_t turn = 0; !differed; ++turn) {
      if (turn * kThreads >= cases.size() && std::chrono::steady_clock::now() > end) return;
      const std::size_t which = (thread * cases.size() / kThreads + turn) % cases.size();
      Advisor advisor(procedure);
      for (std::size_t call = 0; call < cases[which].calls.size(); ++call) {
        // A thread that wakes interrupts another in mid-call, even if there is only one core.
        if (thread > 1) std::this_thread::sleep_for(std::chrono::microseconds(20));
        const std::string outcome = try_call(*this, advisor, which, call, nullptr);
        const std::size_t place = which * cases[which].calls.size() + call;
        if (outcome == expected[place]) continue;
        const std::lock_guard lock(writing);
        outcomes[place] = outcome;
        differed = true;
      }
    }
  };
  std::vector<std::future<void>> threads;
  for (std::size_t thread = 0; thread < kThreads; ++thread) {
    threads.push_back(std::async(std::launch::async, work, thread));
  }
  for (std::future<void>& thread : threads) thread.get();
  return outcomes;
}

}  // namespace seamark::mse
