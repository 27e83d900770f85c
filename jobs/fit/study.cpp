#include "jobs/fit/study.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/import/assessment/completion.hpp"
#include "input/import/assessment/sections_text.hpp"
#include "input/import/text.hpp"
#include "input/study/named_files.hpp"
#include "input/study/reader.hpp"
#include "jobs/fit/over_study.hpp"
#include "jobs/fit/study_keys.hpp"
#include "jobs/import/opening.hpp"

namespace seamark::jobs {
namespace {

using importer::Remark;

void remark_on_draws(const input::FitInput& input, const std::vector<SimulationValues>& simulations,
                     importer::Assessment& made) {
  int refits = 0;
  int draws = 0;
  for (const SimulationValues& each : simulations) {
    refits += each.failed_refits;
    draws += each.failed_draws;
  }
  if (refits > 0) {
    made.remark(
        Remark::warning,
        fmt::format("{} draws of the biology gave no fit or no stock, and were made again, so "
                    "the {} simulations lean towards those that did.",
                    refits, input.nsim));
  }
  if (draws > 0) {
    made.remark(
        Remark::warning,
        fmt::format(
            "{} draws about the fits found no stock that supplies the catches, and were made "
            "again, to give {} simulations.",
            draws, input.nsim));
  }
  const auto is_certain = [&](const char* key, const age_model::Coefficient& own) {
    return !own.estimated && !made.arrays.contains(key);
  };
  if (!input.study && is_certain("M", input.spec.m) && is_certain("h", input.spec.h)) {
    made.remark(Remark::chosen,
                "M and h are the same in every simulation, so the study understates the "
                "uncertainty. Give them ranges or priors in the fit's file.");
  }
  if (!input.estimation_error)
    made.remark(Remark::chosen, "Each simulation is its own fit, without estimation error.");
}

/// Says where the simulations end, beside the fit.
void remark_on_centre(const std::string& quantity, age_model::Values drawn, double fitted,
                      importer::Assessment& made) {
  constexpr int kEnough = 20;
  std::ranges::sort(drawn);
  const auto at = [&](double share) { return drawn[std::lround(share * (std::ssize(drawn) - 1))]; };
  const bool is_apart =
      drawn.size() >= kEnough && (fitted < at(0.1) * 0.999 || fitted > at(0.9) * 1.001);
  made.remark(is_apart ? Remark::warning : Remark::approximated,
              fmt::format("{} in {} has a median of {:.4g}, with 80% of simulations from {:.4g} to "
                          "{:.4g}, {} the fit's is {:.4g}.",
                          quantity, made.last_year(), at(0.5), at(0.1), at(0.9),
                          is_apart ? "but" : "and", fitted));
}

void remark_on_last_year(const age_model::History& fitted,
                         const std::vector<SimulationValues>& simulations,
                         importer::Assessment& made) {
  age_model::Values ssb;
  age_model::Values depletion;
  for (const SimulationValues& each : simulations) {
    ssb.push_back(each.ssb.back());
    depletion.push_back(each.depletion);
  }
  const double last = fitted.ssb[made.nyears - 1].value;
  remark_on_centre("SSB", ssb, last, made);
  remark_on_centre("SSB/SSB0", depletion, last / fitted.ssb0.value, made);
}

/// The study's files, with any tables that it still takes from the old one's.
std::map<std::string, std::string> files_of(const std::string& keys, const ImportedFiles& files,
                                            const std::filesystem::path& output) {
  std::map<std::string, std::string> all = files.beside;
  Findings findings;
  Node root = parse_yaml(keys, {output.string()}, findings);
  for (const input::NamedFile& file : input::named_files(root)) {
    if (file.kind == input::NamedFile::Kind::table && !all.contains(file.name->text))
      all[file.name->text] = read_bytes(output.parent_path() / file.name->text);
  }
  return all;
}

/// Reads the study back, and runs every simulation's history in the operating model.
ImportedModel replayed(const input::FitInput& input, const importer::Assessment& made,
                       const std::string& keys, const ImportedFiles& files,
                       const std::filesystem::path& output) {
  const Place place{input.files.front().string()};
  input::StudyReading reading =
      input::read_stored_study(keys, files_of(keys, files, output), output.string());
  for (Problem& fault : reading.errors)
    fault = {place,
             fmt::format("cannot be made into a study. {}: {}", fault.place.key, fault.cause)};
  throw_if_any(reading.errors);
  ImportedModel model{input.name, made.source, made.replayed_against,
                      replay_history(reading.study.model, reading.study.seed, made.reported)};
  for (const ReplayError& error : model.errors) {
    if (error.beyond == 0) continue;
    throw InputError(place,
                     fmt::format("{}: the study would differ from the fits by {:.2g}% ({}), so "
                                 "none was written. Does its own study change the past, as "
                                 "a regime or a closure can?",
                                 error.name, 100.0 * error.largest, error.where));
  }
  return model;
}

}  // namespace

ImportedFiles study_of_fit(const FitResult& fit, const std::filesystem::path& output, int threads,
                           Listener& listener) {
  fit.require_estimates();
  const input::FitInput& input = fit.input;
  importer::Assessment made{.source = "seamark fit",
                            .replayed_against = "the fits",
                            .first_year = input.spec.first_year,
                            .nyears = input.spec.years,
                            .nsim = input.nsim};
  if (input.study) {
    made.proyears = input.study->model.proyears;
    made.interval = input.study->interval;
  }
  made.set("seed", std::to_string(input.seed));
  const std::vector<SimulationValues> simulations =
      draw_simulations(input, fit.review->fit(), made.proyears, threads, listener);
  ImportedFiles files{.inputs = input.files};
  const std::string stem = output.stem().string();
  put_simulations(simulations, made);
  put_fitted_stock(input, *fit.review, made);
  put_fitted_fleets(*fit.review, stem, made, files.beside);
  put_fitted_data(input, *fit.review, made);
  if (!input.study) importer::add_observation_stand_ins(made);
  remark_on_draws(input, simulations, made);
  remark_on_last_year(fit.review->outcome.history, simulations, made);

  const std::string data = stem + "_data.csv";
  const std::string arrays = stem + "_arrays.h5";
  files.beside[data] = input::data_file_text(made.data.value_or(mse::FisheryData{}), input.name);
  files.beside[arrays] = array_file_bytes(made.arrays);
  std::string keys = importer::shared_keys_text(made, input.name, data) +
                     importer::model_keys_text(made, arrays) + "\n" +
                     importer::starting_procedures(made);
  if (input.study) keys = laid_over_study(input, keys, output.parent_path(), made);
  files.models.push_back(replayed(input, made, keys, files, output));
  add_remarks(made, "", files.study.groups);
  for (const std::string& text : made.remarks[Remark::warning])
    files.study.warnings.push_back({{input.files.front().string()}, text});
  files.study.text = opening_comment(files, "made by") + keys;
  return files;
}

}  // namespace seamark::jobs
