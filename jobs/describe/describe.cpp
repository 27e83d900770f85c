#include "jobs/describe/describe.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/errors.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/reader.hpp"
#include "jobs/describe/fits.hpp"
#include "jobs/describe/portrait.hpp"
#include "jobs/describe/published.hpp"
#include "jobs/reproduce/corrections.hpp"
#include "jobs/study/model_choice.hpp"
#include "jobs/version.hpp"
#include "report/model/page.hpp"
#include "results/store/reader.hpp"
#include "results/store/recognition.hpp"

namespace seamark::jobs {
namespace {

std::vector<report::describe::Setting> settings_of(const mse::Study& study) {
  const om::Model& model = study.model;
  std::vector<report::describe::Setting> rows;
  const auto add = [&](const char* key, const auto& value) {
    rows.push_back({key, fmt::format("{}", value), std::string(input::study_key(key).meaning)});
  };
  add("nsim", study.nsim);
  add("proyears", model.proyears);
  add("interval", study.interval);
  add("pstar", study.pstar);
  add("maxF", model.max_f);
  add("reps", study.reps);
  add("seed", study.seed);
  add("tac_basis", model.tac_basis == om::TacBasis::landings ? "landings" : "removals");
  return rows;
}

/// The position of the model to describe.
std::size_t choose_model(const mse::Study& study, const std::string& name, Listener& listener) {
  if (!name.empty()) return chosen_model(study, name);
  std::vector<std::string> names;
  names.reserve(study.set.size());
  for (const mse::SetMember& member : study.set) names.push_back(member.record.name);
  if (names.size() > 1) {
    listener.note(fmt::format("Describing model {}. --model picks one of: {}", names.front(),
                              fmt::join(names, ", ")));
  }
  return 0;
}

std::string place_in_set(const mse::Study& study, std::size_t position) {
  const results::ModelRecord& record = study.set[position].record;
  const std::string role =
      record.robustness ? "It is a robustness test, which is never pooled."
                        : fmt::format("It has {:.3g}% of the pooled weight.", 100 * record.weight);
  return fmt::format(
      "This page is about {} alone, model {} of {} in the study. {} Its seed comes from its name "
      "and the study's seed, {}. {}",
      record.name, position + 1, study.set.size(), role, study.seed, record.why);
}

/// A pipe is not looked into, because that would use up its text.
bool is_hdf5_file(const std::string& path) {
  std::error_code unknown;
  return std::filesystem::is_regular_file(path, unknown) &&
         results::recognise_hdf5(path) != results::Hdf5Contents::not_hdf5;
}

/// Its warnings include the corrections that have been made since.
input::StudyReading read_study_in_results(const StudySource& source) {
  if (!source.overrides.empty()) {
    throw InputError({"--set"},
                     "cannot change the study in a results file; `seamark extract` writes it out");
  }
  const results::Reader reader(source.path, results::Expect::shard);
  const results::Provenance& then = reader.provenance();
  input::StudyReading reading = input::read_stored_study(then.study, then.files, source.path);
  if (!reading.errors.empty()) return reading;
  for (const std::string& warning : warnings_of_corrections(then, reading.study)) {
    reading.warnings.push_back({{source.path}, warning});
    for (Problems& own : reading.model_warnings) own.push_back(reading.warnings.back());
  }
  return reading;
}

}  // namespace

Description::Description(StudySource source, const std::string& model, Listener& listener)
    : source_(std::move(source)),
      is_stored_(is_hdf5_file(source_.path)),
      reading_(is_stored_ ? read_study_in_results(source_)
                          : input::read_study(source_.path, source_.overrides)) {
  listener.warn_of(reading_.warnings);
  throw_if_any(reading_.errors);
  position_ = choose_model(reading_.study, model, listener);
}

std::vector<std::filesystem::path> Description::inputs() const {
  const std::filesystem::path path = source_.path;
  if (is_stored_) return {path};
  std::vector<std::filesystem::path> inputs = reading_.study.plugins;
  inputs.push_back(path);
  for (const auto& file : reading_.study.files) inputs.push_back(path.parent_path() / file.first);
  for (const mse::ProcedureEntry& entry : reading_.study.procedures)
    inputs.push_back(entry.library);
  return inputs;
}

std::string Description::page(int threads) const {
  const bool in_set = !reading_.study.set.empty();
  const mse::Study study = reading_.study.alone(position_);
  report::describe::StudyNotes notes{
      .name = in_set ? study.name + ": " + reading_.study.set[position_].record.name : study.name,
      .description = study.description,
      .place_in_set = in_set ? place_in_set(reading_.study, position_) : "",
      .overrides = source_.overrides,
      .program_version = program_version(),
      .warnings = in_set ? reading_.model_warnings[position_] : reading_.warnings,
      .settings = settings_of(study),
      .published = compare_published(study)};
  if (study.past) add_fits(study, notes);
  return report::describe::model_page(portray(study, threads), notes);
}

}  // namespace seamark::jobs
