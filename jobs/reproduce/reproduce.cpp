#include "jobs/reproduce/reproduce.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "jobs/reproduce/corrections.hpp"
#include "jobs/run/same_run.hpp"
#include "jobs/study/loaded_study.hpp"
#include "jobs/version.hpp"
#include "mse/runner.hpp"
#include "results/scoring/summary.hpp"
#include "results/store/comparison.hpp"

namespace seamark::jobs {
namespace {

std::vector<std::string> corrections_behind(const results::Provenance& then,
                                            const LoadedStudy& loaded,
                                            const results::Differences& differences) {
  std::vector<mse::Procedure> changed;
  for (const mse::Procedure& procedure : loaded.procedures) {
    const auto is_its = [&](const auto& where) { return where.second == procedure.name; };
    if (std::any_of(differences.begin(), differences.end(), is_its)) changed.push_back(procedure);
  }
  return corrections_since(then, loaded.study, changed, differences);
}

bool is_fitted_by_search(const mse::Procedure& procedure) {
  constexpr std::array<std::string_view, 13> kNames{"DD",
                                                    "DD4010",
                                                    "DDe",
                                                    "DDe75",
                                                    "DDes",
                                                    "SCA_MSY",
                                                    "SCA_75MSY",
                                                    "SCA_4010",
                                                    "CompSRA",
                                                    "CompSRA4010",
                                                    "DCAC_ML",
                                                    "SPSRA_ML",
                                                    "production_hockey_stick"};
  return std::ranges::count(kNames, procedure.declared->name) > 0;
}

/// The procedures that differ, if all that differs is theirs and they are all fitted by a search.
std::vector<std::string> fitted_that_differ(const std::vector<mse::Procedure>& procedures,
                                            results::Differences differences) {
  std::vector<std::string> names;
  for (const mse::Procedure& procedure : procedures) {
    const auto is_its = [&](const auto& where) { return where.second == procedure.name; };
    if (is_fitted_by_search(procedure) && std::erase_if(differences, is_its) > 0)
      names.push_back(procedure.name);
  }
  return differences.empty() ? names : std::vector<std::string>();
}

}  // namespace

Reproduction::Reproduction(const std::string& path, const std::vector<std::string>& plugins,
                           Listener& listener)
    : reader_(path), stored_(load_stored_study(reader_.provenance(), path, plugins, listener)) {
  if (!stored_.missing_plugins.empty()) return;
  const results::Provenance& then = reader_.provenance();
  const mse::Study& study = stored_.loaded.study;
  notes_ = changes_of_build(then, provenance_of(stored_.loaded));
  for (std::string& change : notes_) change.insert(0, "the results were made with ");
  notes_.insert(notes_.end(), stored_.changed_plugins.begin(), stored_.changed_plugins.end());
  tolerance_ = notes_.empty() ? 0.0 : kOtherBuildTolerance;
  if (then.seed != study.seed) {
    mismatch_ = fmt::format("the file's seed is {}, and its study's {}", then.seed, study.seed);
    return;
  }
  const results::Layout layout = mse::stored_layout(study, stored_.loaded.procedures);
  mismatch_ =
      results::layout_difference(reader_.layout(), layout, then.program_hash == program_hash());
  if (!mismatch_.empty()) return;
  for (const std::string& added : results::added_datasets(reader_.layout(), layout)) {
    notes_.push_back(added + " is not compared, because the study does not make it");
  }
}

RerunVerdict Reproduction::rerun(int threads, std::optional<double> timeout,
                                 Listener& listener) const {
  if (!mismatch_.empty()) return {mismatch_};
  const std::vector<results::Estimate> crashes = results::summarise(reader_).crashes;
  if (std::any_of(crashes.begin(), crashes.end(),
                  [](const auto& each) { return each.sum() > 0.0; })) {
    timeout = timeout.value_or(mse::kDefaultTimeout);
  }
  const LoadedStudy& loaded = stored_.loaded;
  results::Comparison comparison(reader_, tolerance_);
  results::Comparison rough(reader_, kFittedTolerance);
  const bool may_be_rough =
      tolerance_ > 0.0 && std::ranges::any_of(loaded.procedures, is_fitted_by_search);
  const auto progress = listener.start(loaded.study.total_sims());
  mse::run(loaded.study, loaded.procedures, {.threads = threads, .isolation_timeout = timeout},
           [&](const results::Block& block, const mse::Complaints& /*heard*/) {
             comparison.add(block);
             if (may_be_rough) rough.add(block);
             progress->advance(block.count());
           });
  RerunVerdict verdict{.values = comparison.values(), .largest_gap = comparison.largest()};
  if (comparison.beyond_tolerance() == 0) return verdict;
  const std::vector<std::string> fitted =
      may_be_rough ? fitted_that_differ(loaded.procedures, comparison.differences())
                   : std::vector<std::string>();
  if (!fitted.empty() && rough.beyond_tolerance() == 0) {
    verdict.roughly_equal = fitted;
    return verdict;
  }
  const results::Comparison& failed = fitted.empty() ? comparison : rough;
  verdict.difference = fmt::format("{} of {} values, the first being {}", failed.beyond_tolerance(),
                                   failed.values(), failed.first());
  verdict.corrections = corrections_behind(reader_.provenance(), loaded, failed.differences());
  return verdict;
}

}  // namespace seamark::jobs
