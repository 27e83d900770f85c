#include "jobs/tune/subject.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "input/study/reader.hpp"
#include "mse/host/arguments.hpp"

namespace seamark::jobs {
namespace {

mse::ProcedureEntry only_entry_with(const std::string& parameter, const mse::Study& study,
                                    mse::Catalogue& catalogue) {
  std::vector<std::string> labels;
  mse::ProcedureEntry found;
  Problems errors;
  Problems warnings;
  for (const mse::ProcedureEntry& entry : study.procedures) {
    const mse::Catalogue::Offer offer = catalogue.find(entry, errors, warnings);
    if (offer.declared == nullptr) continue;
    const std::vector<std::string> names = mse::parameter_names(*offer.declared);
    if (std::count(names.begin(), names.end(), parameter) == 0) continue;
    labels.push_back(entry.name);
    found = entry;
  }
  throw_if_any(errors);
  if (labels.size() == 1) return found;
  throw InputError({"--mp"}, labels.empty() ? fmt::format("is needed: no procedure in the study "
                                                          "has the parameter '{}'",
                                                          parameter)
                                            : fmt::format("is needed to choose among {}",
                                                          fmt::join(labels, ", ")));
}

/// The entry with this label, or else a new one for the plugin's procedure of this name.
mse::ProcedureEntry entry_to_tune(const std::string& name, const mse::Study& study,
                                  const mse::Catalogue& catalogue, Listener& listener) {
  mse::ProcedureEntry made{.name = name, .use = name, .place = {"--mp"}};
  std::vector<std::string> known;
  for (const mse::ProcedureEntry& entry : study.procedures) {
    if (entry.name == name) return entry;
    if (entry.use == name) made.library = entry.library;
    known.insert(known.end(), {entry.name, entry.use});
  }
  for (const mse::Catalogue::Offer& offer : catalogue.offers()) {
    known.emplace_back(offer.declared->name);
  }
  if (std::count(known.begin(), known.end(), name) == 0) {
    throw InputError({"--mp"}, fmt::format("'{}' is neither in the study nor in a plugin{}", name,
                                           did_you_mean(name, known)));
  }
  listener.note(
      fmt::format("'{}' is not a label in the study, so its other parameters have their "
                  "defaults",
                  name));
  return made;
}

const seamark_parameter& parameter_to_tune(const seamark_procedure& declared,
                                           const std::string& name) {
  const std::vector<std::string> names = mse::parameter_names(declared);
  const auto at = std::find(names.begin(), names.end(), name);
  if (at == names.end()) {
    throw InputError({"--parameter"},
                     fmt::format("'{}' has no parameter '{}'; it takes {}", declared.name, name,
                                 names.empty() ? "none" : fmt::to_string(fmt::join(names, ", "))));
  }
  const seamark_parameter& parameter = declared.parameters[at - names.begin()];
  if ((parameter.flags & (SEAMARK_PARAMETER_LIST | SEAMARK_PARAMETER_AREA)) != 0) {
    throw InputError({"--parameter"},
                     fmt::format("'{}' is a list or an area, which cannot be tuned", name));
  }
  return parameter;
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
  mse::ProcedureEntry entry = name.empty() ? only_entry_with(parameter, study_, catalogue)
                                           : entry_to_tune(name, study_, catalogue, listener);
  offer_ = catalogue.find(entry, errors, warnings);
  listener.warn_of(warnings);
  throw_if_any(errors);
  parameter_ = &parameter_to_tune(*offer_.declared, parameter);

  if (!std::isnan(parameter_->fallback)) usual_ = parameter_->fallback;
  for (const mse::Argument& argument : entry.arguments) {
    if (argument.name == parameter && !argument.values.empty()) usual_ = argument.values.front();
  }
  std::erase_if(entry.arguments, [&](const auto& argument) { return argument.name == parameter; });
  entry.arguments.push_back({.name = parameter, .place = {"--parameter"}});
  study_.procedures = {entry};
}

mse::TuningRange TuneSubject::range(std::optional<std::pair<double, double>> given) const {
  const seamark_parameter& declared = *parameter_;
  const double reach = 10.0 * (usual_.value_or(0.0) == 0.0 ? 1.0 : std::abs(usual_.value_or(0.0)));
  mse::TuningRange range{
      .low = std::isfinite(declared.low) ? declared.low : std::min(declared.high, 0.0) - reach,
      .high = std::isfinite(declared.high) ? declared.high : std::max(declared.low, 0.0) + reach,
      .whole = (declared.flags & SEAMARK_PARAMETER_INTEGER) != 0,
      .preferred = usual_};
  if (given) std::tie(range.low, range.high) = *given;
  if (range.low < declared.low || range.high > declared.high) {
    throw InputError({"--range"}, fmt::format("'{}' must lie from {} to {}", declared.name,
                                              declared.low, declared.high));
  }
  if (range.whole) {
    range.low = std::ceil(range.low);
    range.high = std::floor(range.high);
  }
  if (range.low > range.high) {
    throw InputError({"--range"}, fmt::format("holds no whole number for '{}'", declared.name));
  }
  return range;
}

mse::LoadedProcedures TuneSubject::at(double value) {
  study_.procedures.front().arguments.back().values = {value};
  mse::LoadedProcedures loaded = mse::load_procedures(study_);
  if (loaded.procedures.size() > 1) {
    throw InputError(study_.procedures.front().place,
                     fmt::format("'{}' is a grid of {} procedures, and only one can be tuned; give "
                                 "its other parameters one value each, in the study or with --set",
                                 name(), loaded.procedures.size()));
  }
  return loaded;
}

}  // namespace seamark::jobs
