#include "jobs/study/loaded_study.hpp"

#include <gnu/libc-version.h>

#include <algorithm>

#include "core/machine.hpp"
#include "input/study/reader.hpp"
#include "jobs/reproduce/corrections.hpp"
#include "jobs/version.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/runner.hpp"
#include "om/kernels.hpp"
#include "report/model/words.hpp"
#include "results/store/destination.hpp"

namespace seamark::jobs {
namespace {

Problems both_lists(Problems first, const Problems& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::vector<results::StandInRecord> stand_ins_of(const om::Model& model) {
  std::vector<results::StandInRecord> found;
  for (int fleet = -1; fleet < model.fleet_count(); ++fleet) {
    for (const om::Declaration& key : om::declarations()) {
      const om::Parameter& parameter = report::describe::parameters_of(model, fleet)[key.key];
      if (parameter.stand_in)
        found.push_back({report::describe::qualified(model, key.name, fleet), parameter.why});
    }
    if (fleet < 0) continue;
    for (const om::Closure& closure : model.fleets[fleet].closures) {
      if (!closure.stand_in) continue;
      const std::string name = "closure from " + std::to_string(closure.from);
      found.push_back({report::describe::qualified(model, name, fleet), closure.why});
    }
  }
  for (const om::Regime& regime : model.regimes) {
    if (regime.stand_in) found.push_back({"the regime of " + name_of(regime), regime.why});
  }
  for (const om::Survey& survey : model.surveys) {
    for (const auto& [key, why] : survey.stand_ins) found.push_back({key, why});
  }
  return found;
}

/// Each once. A key names its models unless all have it.
std::vector<results::StandInRecord> stand_ins_of(const mse::Study& study) {
  std::vector<results::StandInRecord> found;
  std::vector<std::vector<std::string>> models;
  for (std::size_t m = 0; m < study.model_count(); ++m) {
    for (const results::StandInRecord& stand_in : stand_ins_of(study.model_at(m))) {
      const auto at = std::find(found.begin(), found.end(), stand_in) - found.begin();
      if (at == std::ssize(found)) found.push_back(stand_in);
      models.resize(found.size());
      if (study.set.empty()) continue;
      const std::string& name = study.set[m].record.name;
      if (models[at].empty() || models[at].back() != name) models[at].push_back(name);
    }
  }
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (models[i].size() < study.set.size())
      found[i].key += mse::in_models(models[i], study.set.size());
  }
  return found;
}

}  // namespace

LoadedStudy load_study(const StudySource& source, Listener& listener) {
  input::StudyReading reading = input::read_study(source.path, source.overrides);
  mse::LoadedProcedures loaded = mse::load_procedures(reading.study);
  Problems warnings = both_lists(reading.warnings, loaded.warnings);
  listener.warn_of(warnings);
  throw_if_any(both_lists(reading.errors, loaded.errors));
  return {source.path, std::move(reading.study), std::move(loaded.procedures), std::move(warnings)};
}

void refuse_to_overwrite_input(const std::filesystem::path& output, const LoadedStudy& loaded) {
  std::vector<std::filesystem::path> inputs{loaded.path};
  for (const auto& file : loaded.study.files)
    inputs.push_back(loaded.path.parent_path() / file.first);
  for (const mse::Procedure& procedure : loaded.procedures)
    inputs.emplace_back(procedure.library->path);
  inputs.insert(inputs.end(), loaded.study.plugins.begin(), loaded.study.plugins.end());
  results::refuse_to_overwrite(output, inputs);
}

results::Provenance provenance_of(const LoadedStudy& loaded) {
  const mse::Study& study = loaded.study;
  results::Provenance provenance{
      study.name,          study.seed,
      study.resolved_text, study.files,
      program_version(),   program_hash(),
      om::vector_width(),  std::string("glibc ") + gnu_get_libc_version()};
  provenance.maths_routines = maths_fingerprint();
  provenance.corrections = correction_names();
  provenance.description = study.description;
  provenance.stand_ins = stand_ins_of(study);
  std::vector<results::PluginRecord>& plugins = provenance.plugins;
  for (const mse::Procedure& procedure : loaded.procedures) {
    const mse::Library& library = *procedure.library;
    auto record = std::find_if(plugins.begin(), plugins.end(),
                               [&](const auto& plugin) { return plugin.path == library.path; });
    if (record == plugins.end()) {
      record =
          plugins.insert(record, {library.name, library.version, library.path, library.sha256});
    }
    if (record->procedures.empty() || record->procedures.back() != procedure.entry) {
      record->procedures.push_back(procedure.entry);
      record->summaries.emplace_back(procedure.declared->summary);
    }
    if (procedure.is_reference()) provenance.reference_procedures.push_back(procedure.name);
  }
  return provenance;
}

}  // namespace seamark::jobs
