// seamark describe: writes a page about a study's operating model.
#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/output_file.hpp"
#include "jobs/describe/describe.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::cli {
namespace {

struct DescribeSettings {
  jobs::StudySource source;
  std::string output;
  std::string model;
  int threads = 1;
};

int describe_study(const DescribeSettings& chosen) {
  const jobs::Description description(chosen.source, chosen.model, console());
  const std::string usual = std::filesystem::path(chosen.source.path).stem().string() + "_om.html";
  write_page(chosen.output.empty() ? usual : chosen.output, description.inputs(),
             [&] { return description.page(chosen.threads); });
  return 0;
}

void declare_describe(Command& command) {
  auto& chosen = command.settings<DescribeSettings>();
  add_study_options(command, chosen.source, "The study file, in YAML, or a results file");
  command.option("-o,--output", "OM.html", chosen.output,
                 "The page (default: the study's name with _om.html, in this folder)");
  command.option("--model", "NAME", chosen.model,
                 "The model to describe, if the study has several (default: the first)");
  add_threads_option(command, chosen.threads);
  command.examples = {"seamark describe configs/ca_lobster.yaml -o lobster_om.html",
                      "seamark describe study.yaml --set maxF=1.5",
                      "seamark describe ca_lobster.h5"};
  command.action = [&chosen] { return describe_study(chosen); };
}

const Registration kDescribeCommand({25, "describe", "Write a page about a study's operating model",
                                     declare_describe});

}  // namespace
}  // namespace seamark::cli
