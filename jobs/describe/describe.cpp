// seamark describe: writes a page about a study's operating model.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/console.hpp"
#include "report/model/published.hpp"
#include "report/model/sections.hpp"
#include "report/model/words.hpp"
#include "jobs/study/loaded_study.hpp"
#include "jobs/study/model_choice.hpp"
#include "cli/output_file.hpp"
#include "jobs/version.hpp"
#include "input/study/reader.hpp"

namespace seamark::cli::describe {
namespace {

struct DescribeSettings {
  StudySource source;
  std::string output;
  std::string model;
  int threads = 1;
};

/// The position of the model to describe.
std::size_t choose_model(const mse::Study& study, const std::string& name) {
  if (!name.empty()) return chosen_model(study, name);
  std::vector<std::string> names;
  names.reserve(study.set.size());
  for (const mse::SetMember& member : study.set) names.push_back(member.record.name);
  if (names.size() > 1) {
    print_note(fmt::format("Describing model {}. --model picks one of: {}", names.front(),
                           fmt::join(names, ", ")));
  }
  return 0;
}

report::Html place_in_set(const mse::Study& study, std::size_t position) {
  const results::ModelRecord& record = study.set[position].record;
  const std::string role =
      record.robustness ? "It is a robustness test, which is never pooled."
                        : fmt::format("It has {:.3g}% of the pooled weight.", 100 * record.weight);
  return report::paragraph(fmt::format(
      "This page is about {} alone, model {} of {} in the study. {} Its seed comes from its name "
      "and the study's seed, {}. {}",
      record.name, position + 1, study.set.size(), role, study.seed, record.why));
}

std::string model_page(const input::StudyReading& reading, std::size_t position,
                       const DescribeSettings& chosen) {
  const std::vector<mse::SetMember>& set = reading.study.set;
  mse::Study study = reading.study.alone(position);
  if (!set.empty()) study.name += ": " + set[position].record.name;
  const om::Model& model = study.model;
  const mse::Portrait portrait(study, chosen.threads);
  report::Page page(
      study.name,
      fmt::format("The operating model: history {} to {}, projected to {}. Made by Seamark {}.",
                  model.calendar_year(0), model.current_year,
                  model.calendar_year(model.years() - 1), program_version()));
  if (!study.description.empty()) page.add(report::paragraph(study.description));
  if (!set.empty()) page.add(place_in_set(reading.study, position));
  for (const std::string& change : chosen.source.overrides) {
    page.add(report::note("Changed from the study file: " + change));
  }
  if (portrait.count < study.nsim) {
    page.add(report::call_out(
        report::Tone::neutral, "This page describes a sample",
        report::paragraph(
            fmt::format("Its counts, tables and histograms are of the first {}.",
                        share_of_simulations(static_cast<double>(portrait.count), study.nsim)))));
  }
  page.section(
      "overview", "Read this first",
      redraws(portrait) +
          cautions(portrait, set.empty() ? reading.warnings : reading.model_warnings[position]));
  if (const Html published = published_values(study); !published.empty()) {
    page.section("published", "Published and computed", published);
  }
  page.section("reference", "Reference points", reference_points(portrait));
  page.section("settings", "Settings", settings(study));
  page.section("stock", "Stock", parameters(portrait, om::Section::stock));
  page.section("fleet", "Fleet", parameters(portrait, om::Section::fleet));
  page.section("obs", "Observation", parameters(portrait, om::Section::obs));
  page.section("imp", "Implementation", parameters(portrait, om::Section::imp));
  page.section("history", "Simulated history", history(portrait));
  return page.render();
}

int describe_study(const DescribeSettings& chosen) {
  const std::filesystem::path path = chosen.source.path;
  const input::StudyReading reading = input::read_study(path, chosen.source.overrides);
  print_warnings(reading.warnings);
  throw_if_any(reading.errors);
  const std::size_t position = choose_model(reading.study, chosen.model);

  std::vector<std::filesystem::path> inputs = reading.study.plugins;
  inputs.push_back(path);
  for (const auto& file : reading.study.files) inputs.push_back(path.parent_path() / file.first);
  for (const mse::ProcedureEntry& entry : reading.study.procedures) inputs.push_back(entry.library);
  const std::string output =
      chosen.output.empty() ? path.stem().string() + "_om.html" : chosen.output;
  write_page(output, inputs, [&] { return model_page(reading, position, chosen); });
  return 0;
}

void declare_describe(Command& command) {
  auto& chosen = command.settings<DescribeSettings>();
  add_study_options(command, chosen.source);
  command.option("-o,--output", "OM.html", chosen.output,
                 "The page (default: the study's name with _om.html, in this folder)");
  command.option("--model", "NAME", chosen.model,
                 "The model to describe, if the study has several (default: the first)");
  add_threads_option(command, chosen.threads);
  command.examples = {"seamark describe configs/ca_lobster.yaml -o lobster_om.html",
                      "seamark describe study.yaml --set maxF=1.5"};
  command.action = [&chosen] { return describe_study(chosen); };
}

const Registration kDescribeCommand({25, "describe", "Write a page about a study's operating model",
                                     declare_describe});

}  // namespace
}  // namespace seamark::cli::describe
