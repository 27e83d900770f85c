#include "mse/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/random.hpp"
#include "om/conditioning/conditioning.hpp"

namespace seamark::mse {

std::uint64_t Study::seed_of(std::size_t position) const {
  if (set.empty()) return seed;
  return StreamKey(seed).with("model").with(set[position].record.name).hash();
}

Study Study::alone(std::size_t position) const {
  Study one = *this;
  one.model = model_at(position);
  one.seed = seed_of(position);
  one.set.clear();
  return one;
}

Problems Study::in_model(std::size_t position, Problems problems) const {
  if (set.empty()) return problems;
  for (Problem& problem : problems) {
    problem.cause += in_models({set[position].record.name}, set.size());
  }
  return problems;
}

std::unique_ptr<om::World> Study::condition(std::int64_t sim) const {
  const std::size_t position = position_of(sim);
  try {
    return om::condition(model_at(position), seed_of(position), sim % nsim);
  } catch (const InputError& fault) {
    throw InputError(in_model(position, fault.problems()));
  }
}

std::string in_models(const std::vector<std::string>& names, std::size_t all) {
  constexpr std::ptrdiff_t kMostNamed = 6;
  if (names.size() == 1) return fmt::format(" (in model {})", names.front());
  if (names.size() == all) return " (in every model)";
  const std::ptrdiff_t named = std::min(std::ssize(names), kMostNamed);
  const std::ptrdiff_t rest = std::ssize(names) - named;
  return fmt::format(" (in models {}{})", fmt::join(names.begin(), names.begin() + named, ", "),
                     rest > 0 ? fmt::format(" and {} more", rest) : "");
}

}  // namespace seamark::mse
