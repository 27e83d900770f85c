#include "jobs/study/check.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "input/notes.hpp"
#include "mse/past/misfits.hpp"
#include "mse/runner.hpp"
#include "results/store/disk_space.hpp"

namespace seamark::jobs {

StudyCheck check_study(const StudySource& source, Listener& listener) {
  const LoadedStudy loaded = load_study(source, listener);
  Problems trial = mse::trial_warnings(loaded.study);
  for (Problem& misfit : mse::misfits(loaded.study)) trial.push_back(std::move(misfit));
  const results::Layout layout = mse::stored_layout(loaded.study, loaded.procedures);
  if (const std::string lack = results::lack_of_space(layout, "."); !lack.empty()) {
    trial.push_back({{source.path}, "the results would not fit in this folder: " + lack});
  }
  listener.warn_of(trial);
  const auto notes = std::count_if(loaded.warnings.begin(), loaded.warnings.end(), input::is_note);
  return {std::ssize(loaded.warnings) - notes + std::ssize(trial),
          results::size_in_words(results::bytes_needed(layout))};
}

}  // namespace seamark::jobs
