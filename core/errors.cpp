#include "core/errors.hpp"

#include <utility>

namespace seamark {
namespace {

std::string one_per_line(const Problems& problems) {
  std::string text;
  for (const Problem& problem : problems) text += (text.empty() ? "" : "\n") + to_string(problem);
  return text;
}

}  // namespace

std::string to_string(const Problem& problem) {
  const Place& place = problem.place;
  std::string text = place.file;
  if (place.line > 0) text += ":" + std::to_string(place.line);
  if (!text.empty()) text += ": ";
  if (!place.key.empty()) text += place.key + ": ";
  return text + problem.cause;
}

InputError::InputError(Problems problems)
    : std::runtime_error(one_per_line(problems)), problems_(std::move(problems)) {}

InputError::InputError(Place place, std::string cause)
    : InputError(Problems{{std::move(place), std::move(cause)}}) {}

void throw_if_any(const Problems& problems) {
  if (!problems.empty()) throw InputError(problems);
}

}  // namespace seamark
