#include "mse/host/plugin_host.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "mse/host/arguments.hpp"
#include "mse/host/grid.hpp"
#include "mse/host/items.hpp"
#include "mse/host/missing_lengths.hpp"
#include "mse/host/survey_choice.hpp"
#include "mse/host/tac_basis.hpp"
#include "mse/host/undeclared_items.hpp"
#include "mse/past/shown_past.hpp"
#include "results/scoring/summary.hpp"

namespace seamark::mse {
namespace {

/// Whether a sample size can be above 0 in any simulation.
bool takes_samples(const om::Parameter& size) {
  if (!size.given.empty()) return *std::max_element(size.given.begin(), size.given.end()) > 0.0;
  return std::any_of(size.by_group.begin(), size.by_group.end(),
                     [](const om::Distribution& from) { return from.high > 0.0; });
}

/// What a script, which asks for everything, would otherwise be shown as empty samples.
std::uint64_t items_not_collected(const Study& study) {
  std::uint64_t lacking =
      kLengthSampleItems | SEAMARK_BIT(SEAMARK_LENGTH_BINS) | SEAMARK_BIT(SEAMARK_CATCH_AT_AGE);
  for (std::size_t m = 0; m < study.model_count(); ++m) {
    const om::Parameters& obs = study.model_at(m).parameters;
    if (takes_samples(obs[om::Key::CAL_nsamp])) lacking &= SEAMARK_BIT(SEAMARK_CATCH_AT_AGE);
    if (takes_samples(obs[om::Key::CAA_nsamp])) lacking &= ~SEAMARK_BIT(SEAMARK_CATCH_AT_AGE);
  }
  if (!study.past) return lacking;
  const ItemValues& cpue = study.past->data.items[SEAMARK_CPUE];
  const bool other_areas = cpue.rows > 0 && cpue.columns != study.model.areas;
  return (lacking & ~study.past->data.held()) | (other_areas ? SEAMARK_BIT(SEAMARK_CPUE) : 0);
}

/// Looks for undeclared items in an entry's procedures: in a large grid, in an even spread of them.
void screen_entry(std::span<Procedure> points, Problems& warnings) {
  constexpr std::size_t kMostScreened = 8;
  std::uint64_t found = 0;
  for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / kMostScreened) {
    found |= screen_for_undeclared_items(points[i]);
  }
  if (found == 0) return;
  for (Procedure& point : points) point.undeclared = found;  // They share one declaration.
  warnings.push_back({points.front().place, fmt::format("'{}' {}", points.front().declared->name,
                                                        undeclared_items_text(found))});
}

/// Counts the procedures before any grid is made, and notes the first limit that they exceed.
bool grids_fit(const Study& study, const std::vector<Catalogue::Offer>& offers, Problems& errors) {
  constexpr double kMostBytes = 1e9;
  constexpr int kYearlySeries =
      16;  // And two for each area and sex, and one for each fleet and survey.
  const om::Model& model = study.model;
  const double bytes_each = 8.0 * model.proyears *
                            (kYearlySeries + 2 * (model.areas + model.sexes) + model.fleet_count() +
                             static_cast<int>(model.surveys.size()));
  // The performance table holds a figure for each of these, in each model, for each procedure.
  constexpr double kMostFigures = 2e6;
  const std::size_t measures = results::built_in_measures().size() + study.criteria.metrics.size() +
                               study.criteria.objectives.size();
  const auto figures_each = static_cast<double>(measures * study.model_count());
  double procedures = 0.0;
  for (std::size_t i = 0; i < offers.size(); ++i) {
    if (offers[i].declared == nullptr) continue;
    const double size = grid_size(study.procedures[i], *offers[i].declared);
    procedures += size;
    std::string fault = too_many_procedures(size, procedures);
    if (fault.empty() && procedures * bytes_each > kMostBytes) {
      fault = fmt::format(
          "with {:.0f} procedures, {} years and {} areas, the results of one simulation would "
          "need more than 1 GB of memory; divide the procedures among several studies",
          procedures, model.proyears, model.areas);
    }
    if (fault.empty() && procedures * figures_each > kMostFigures) {
      fault = fmt::format(
          "with {:.0f} procedures, {} model{} and {} metrics and objectives, the performance table "
          "would have more than {:.0f} million figures; divide the procedures among several "
          "studies",
          procedures, study.model_count(), study.model_count() == 1 ? "" : "s", measures,
          kMostFigures / 1e6);
    }
    if (fault.empty()) continue;
    errors.push_back({study.procedures[i].place, fault});
    return false;
  }
  return true;
}

/// The study's unmet needs, and why the entry cannot have the survey that it names.
std::vector<std::string> unmet_needs(const ProcedureEntry& entry, const seamark_procedure& declared,
                                     const Study& study) {
  std::vector<std::string> unmet = mse::unmet_needs(declared, study);
  if (std::string fault = unmet_size_limit(entry, study); !fault.empty())
    unmet.push_back(std::move(fault));
  if (entry.survey.empty()) return unmet;
  std::string fault = fault_in_survey_choice(declared, entry.survey, survey_names(study.model));
  if (!fault.empty()) unmet.push_back(std::move(fault));
  return unmet;
}

}  // namespace

std::vector<std::string> faults_in_needs(const seamark_procedure& declared) {
  std::vector<std::string> faults;
  if ((declared.needs & ~(kKnownItems | SEAMARK_SURVEYS)) != 0) {
    faults.emplace_back("needs data that this version of Seamark does not know");
  }
  if (const auto truth = (declared.needs | declared.wants) & kTruthItems;
      truth != 0 && (declared.flags & SEAMARK_PROCEDURE_REFERENCE) == 0) {
    faults.push_back(fmt::format(
        "asks for {}, but only a reference procedure may see the true state of the stock",
        item_names(truth)));
  }
  return faults;
}

std::vector<std::string> unmet_needs(const seamark_procedure& declared, const om::Model& model) {
  std::vector<std::string> unmet = faults_in_needs(declared);
  if (std::string fault = unmet_need_of_curves(declared, model); !fault.empty()) {
    unmet.push_back(std::move(fault));
  } else if (const auto lengths = declared.needs & kLengthSampleItems;
             lengths != 0 && !takes_samples(model.parameters[om::Key::CAL_nsamp])) {
    unmet.push_back(
        fmt::format("needs {}, but the study takes no length samples; set obs.CAL_nsamp above 0",
                    item_names(lengths)));
  }
  if ((declared.needs & SEAMARK_BIT(SEAMARK_CATCH_AT_AGE)) != 0 &&
      !takes_samples(model.parameters[om::Key::CAA_nsamp])) {
    unmet.emplace_back(
        "needs catch_at_age, but the study takes no age samples; set obs.CAA_nsamp above 0");
  }
  if ((declared.needs & SEAMARK_SURVEYS) != 0 && model.surveys.empty()) {
    unmet.emplace_back("needs surveys, but the study has none; add one under obs.surveys");
  }
  return unmet;
}

std::vector<std::string> unmet_needs(const seamark_procedure& declared, const Study& study) {
  if (study.set.empty()) return unmet_needs(declared, study.model);
  std::map<std::string, std::vector<std::string>> models_by_need;
  for (const SetMember& member : study.set) {
    for (const std::string& need : unmet_needs(declared, member.model)) {
      models_by_need[need].push_back(member.record.name);
    }
  }
  std::vector<std::string> unmet;
  unmet.reserve(models_by_need.size());
  for (const auto& [need, names] : models_by_need) {
    unmet.push_back(need + in_models(names, study.set.size()));
  }
  return unmet;
}

LoadedProcedures load_procedures(const Study& study) {
  LoadedProcedures loaded;
  Place plugins_place{.key = "plugins"};
  if (!study.procedures.empty()) plugins_place.file = study.procedures.front().place.file;
  Catalogue catalogue(study.plugins, plugins_place, loaded.errors, loaded.warnings);
  std::set<std::string> labels;
  std::set<std::string> said;
  std::vector<Catalogue::Offer> offers;
  for (std::size_t i = 0; i < study.procedures.size(); ++i) {
    const ProcedureEntry& entry = study.procedures[i];
    // The points of a grid of limits follow each other.
    const bool same = i > 0 && entry.use == study.procedures[i - 1].use &&
                      entry.library == study.procedures[i - 1].library &&
                      entry.place.key == study.procedures[i - 1].place.key;
    offers.push_back(same ? offers.back() : catalogue.find(entry, loaded.errors, loaded.warnings));
  }
  if (!grids_fit(study, offers, loaded.errors)) return loaded;
  for (std::size_t i = 0; i < offers.size(); ++i) {
    const ProcedureEntry& entry = study.procedures[i];
    const Catalogue::Offer& offer = offers[i];
    if (offer.declared == nullptr) continue;
    const std::vector<std::string> unmet = unmet_needs(entry, *offer.declared, study);
    for (const Problem& doubt : doubts_about_arguments(entry, *offer.declared)) {
      loaded.warnings.push_back(doubt);
    }
    const std::size_t first_point = loaded.procedures.size();
    for (const ProcedureEntry& point : expand_grid(entry, *offer.declared)) {
      Procedure procedure{.name = point.name,
                          .declared = offer.declared,
                          .library = offer.library,
                          .place = entry.place,
                          .limits = entry.limits,
                          .entry = entry.name,
                          .survey = entry.survey,
                          .withheld = offer.library->is_script ? items_not_collected(study) : 0};
      Problems errors;
      check_list_lengths(point, *offer.declared, study.model, errors);
      bind_arguments(point, study.model.areas, procedure, errors);
      for (const std::string& cause : unmet) {
        errors.push_back({entry.place, fmt::format("'{}' {}", offer.declared->name, cause)});
      }
      if (!labels.insert(point.name).second) {
        errors.push_back(
            {entry.place, fmt::format("the name '{}' is repeated by a grid", point.name)});
      }
      if (errors.empty()) loaded.procedures.push_back(std::move(procedure));
      for (const Problem& error : errors) {  // The points of a grid share most of their faults.
        if (said.insert(to_string(error)).second) loaded.errors.push_back(error);
      }
    }
    screen_entry(std::span(loaded.procedures).subspan(first_point), loaded.warnings);
  }
  if (study.past)
    check_procedures_on_past(study, loaded.procedures, loaded.errors, loaded.warnings);
  caution_on_tac_basis(study, loaded.procedures, loaded.warnings);
  return loaded;
}

}  // namespace seamark::mse
