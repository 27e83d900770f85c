// Prints the vector width and the nanoseconds that a bare yearly step takes: ageing, movement,
// recruitment and Baranov's equation for one sex at a given F, with no spread of effort, no solver,
// no data and nothing recorded. Each year waits for the one before, as in a simulation.
//
//   bare_step AGES AREAS
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <stdexcept>
#include <vector>

#include "om/ages.hpp"
#include "om/kernels.hpp"
#include "om/recruitment.hpp"

namespace {

using namespace seamark::om;

/// An invented stock, which settles at an equilibrium.
class BareStock {
 public:
  BareStock(int ages, int areas)
      : areas_(areas),
        by_age_(kRows, ages),
        numbers_(areas, ages),
        survivors_(areas, ages),
        deaths_(areas, ages),
        arrivals_(areas * areas, 1.0 / areas),
        vitals_(areas, {by_age_[kWeight], by_age_[kEggs], by_age_[kMShape], 3.0 / ages}),
        census_(areas),
        caught_(areas) {
    std::fill_n(by_age_[kMShape], by_age_.count(), 1.0);
    for (int a = 1; a < ages; ++a) {
      by_age_[kWeight][a] = by_age_[kEggs][a] = by_age_[kPattern][a] = a / (ages - 1.0);
      by_age_[kReached][a] = 1.0;
    }
    by_age_[kHeld][ages - 1] = 1.0;
    for (int r = 0; r < areas; ++r) {
      std::fill_n(survivors_[r], ages, 1.0);
      exposures_.push_back({vitals_[r], numbers_[r], by_age_[kPattern], by_age_[kWeight],
                            by_age_[kWeight], survivors_[r], deaths_[r], 2.0 / ages, 3.0});
    }
  }

  /// Returns the year's removals.
  double step() {
    kernel_.age({survivors_[0], arrivals_.data(), by_age_[kReached], by_age_[kHeld], vitals_.data(),
                 numbers_[0], census_.data(), areas_},
                numbers_.count());
    double ssb = 0.0;
    for (const Census& area : census_) ssb += area.ssb;
    const double settled = curve_.recruits(ssb) * arrivals_.front();
    for (int r = 0; r < areas_; ++r) numbers_[r][0] = settled;
    return kernel_
        .baranov(Detail::catches)(exposures_.data(), areas_, caught_.data(), numbers_.count())
        .removals;
  }

 private:
  enum Row { kWeight, kEggs, kMShape, kPattern, kReached, kHeld, kRows };

  const Kernels& kernel_ = kernels();
  StockRecruit curve_{.h = 0.8, .r0 = 1000.0, .ssb0 = 100.0};
  int areas_;
  AgeRows by_age_;
  AgeRows numbers_;
  AgeRows survivors_;
  AgeRows deaths_;
  std::vector<double> arrivals_;
  std::vector<Vitals> vitals_;
  std::vector<Census> census_;
  std::vector<Caught> caught_;
  std::vector<Exposure> exposures_;
};

/// The best of many short rounds, which leaves out the time that other programs take.
double nanoseconds_per_step(BareStock& stock) {
  constexpr int kRounds = 200;
  constexpr int kSteps = 5000;
  using Clock = std::chrono::steady_clock;
  double best = HUGE_VAL;
  for (int round = 0; round < kRounds; ++round) {
    double removals = 0.0;
    const Clock::time_point start = Clock::now();
    for (int step = 0; step < kSteps; ++step) removals += stock.step();
    best = std::min(best, std::chrono::duration<double, std::nano>(Clock::now() - start).count());
    if (!(removals > 1.0 && removals < HUGE_VAL))
      throw std::runtime_error("the stock is not steady");
  }
  return best / kSteps;
}

int count_in(const char* text, int least) {
  constexpr int kMost = 1000;
  char* end = nullptr;
  const long count = std::strtol(text, &end, 10);
  if (*end != '\0' || count < least || count > kMost)
    throw std::invalid_argument(
        fmt::format("'{}' is not a count from {} to {}", text, least, kMost));
  return static_cast<int>(count);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::invalid_argument("usage: bare_step AGES AREAS");
    BareStock stock(count_in(argv[1], 2), count_in(argv[2], 1));
    fmt::print("{} {:.1f}\n", vector_width(), nanoseconds_per_step(stock));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
