#include "obs/multinomial.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "om/kernels.hpp"

namespace seamark::obs {

/// Few trials are drawn one by one, which resolves a cell's chance to 2^-30. For many, a binomial
/// for each cell is quicker.
void draw_multinomial(StreamKey key, std::int64_t trials, std::span<const double> weights,
                      std::span<double> counts) {
  constexpr int kFewTrials = 500;
  constexpr double kLeastTotal = 1e-250;  // The tickets per unit of weight must stay finite.
  Random random(key);
  if (trials <= kFewTrials && weights.size() <= om::Lottery::kMostCells) {
    std::array<double, om::Lottery::kMostCells> sums;
    std::partial_sum(weights.begin(), weights.end(), sums.begin());
    if (const double total = sums[weights.size() - 1]; total > kLeastTotal && total < HUGE_VAL) {
      std::array<std::int32_t, kFewTrials> tickets;
      random.whole_numbers(std::span(tickets).first(trials), om::Lottery::kTicketBits);
      return om::kernels().tally({sums.data(), tickets.data(), static_cast<int>(trials)},
                                 counts.data(), static_cast<int>(counts.size()));
    }
  }
  random.multinomial(trials, weights, counts);
}

}  // namespace seamark::obs
