#include "jobs/tune/subject.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/errors.hpp"
#include "input/study/reader.hpp"
#include "jobs/tune/entry.hpp"
#include "mse/host/arguments.hpp"

namespace seamark::jobs {
namespace {

Knob knob_of(const seamark_procedure& declared, const std::string& name, const om::Model& model) {
  if (const std::optional<Knob> knob = Knob::find(name, declared, model)) return *knob;
  const std::vector<std::string> names = mse::parameter_names(declared);
  std::vector<std::string> limits;
  for (const input::LimitKey& key : input::limit_keys(model)) limits.push_back(key.name);
  throw InputError(
      {"--parameter"},
      fmt::format("'{}' has no parameter '{}'; it takes {}. The limits that can be tuned are {}",
                  declared.name, name,
                  names.empty() ? "none" : fmt::to_string(fmt::join(names, ", ")),
                  fmt::join(limits, ", ")));
}

}  // namespace

TuneSubject::TuneSubject(const StudySource& source, const std::string& name,
                         const std::string& parameter, Listener& listener) {
  input::StudyReading reading = input::read_study(source.path, source.overrides);
  listener.warn_of(reading.warnings);
  throw_if_any(reading.errors);
  study_ = std::move(reading.study);

  Problems errors;
  Problems warnings;
  mse::Catalogue catalogue(study_.plugins, {.file = source.path, .key = "plugins"}, errors,
                           warnings);
  throw_if_any(errors);
  entry_ = entry_to_tune(name, parameter, study_, catalogue, listener);
  offer_ = catalogue.find(entry_, errors, warnings);
  listener.warn_of(warnings);
  throw_if_any(errors);
  knob_ = knob_of(*offer_.declared, parameter, study_.model);
  knob_.allow_for_interim(study_);
  study_.procedures = {entry_};
}

mse::LoadedProcedures TuneSubject::at(double value) {
  mse::ProcedureEntry& entry = study_.procedures.front();
  knob_.set(entry, value);
  const std::string conflict = input::conflict_in(entry.limits);
  if (!conflict.empty()) return {.errors = {{entry.place, conflict}}};
  return mse::load_procedures(study_);
}

}  // namespace seamark::jobs
