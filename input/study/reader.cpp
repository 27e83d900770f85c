#include "input/study/reader.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/study/interim.hpp"
#include "input/study/keys/spelling.hpp"
#include "input/study/metrics/criteria.hpp"
#include "input/study/model/age_arrays.hpp"
#include "input/study/model/cpars.hpp"
#include "input/study/model/surveys.hpp"
#include "input/study/past/past.hpp"
#include "input/study/published.hpp"
#include "input/study/sections.hpp"
#include "input/study/sets/model_set.hpp"
#include "mse/runner.hpp"

namespace seamark::input {
namespace {

Node parse_study(const std::string& text, const std::string& label, Findings& findings) {
  Node root = parse_yaml(text, {label, 1}, findings);
  if (!root.is_map()) {
    throw InputError(root.place, "expected a study, with keys such as nsim and stock, but found " +
                                     root.describe());
  }
  return root;
}

/// Puts the default name in the tree, because the resolved text is read without its file.
void name_if_unnamed(Node& root, const std::string& name) {
  if (root.find("name") != nullptr) return;
  root.children.insert(root.children.begin(),
                       Node{Node::Type::scalar, name, true, "name", {}, root.place_of("name")});
}

/// What the models of a set have in common, and is read for the first alone.
struct ReadOnce {
  GivenSources sources;
  SeriesRead series;
  ArraysRead arrays;
  PastRead past;
  std::optional<std::vector<mse::ProcedureEntry>> procedures;  ///< Lent to each model in turn.
  Findings about_procedures;
};

mse::Study interpret(Node& root, Files& files, ReadOnce& once, Findings& findings) {
  mse::Study study;
  read_settings(root, study, findings);
  read_model_sections(root, files, study.model, findings);
  read_surveys(root, study.model, findings);
  read_past(root, files, once.past, study, findings);
  if (once.procedures) {
    study.procedures = std::move(*once.procedures);
  } else {
    read_procedures(root, files, study, once.about_procedures);
  }
  for (const auto kind : {&Findings::errors, &Findings::warnings}) {
    const Problems& found = once.about_procedures.*kind;
    (findings.*kind).insert((findings.*kind).end(), found.begin(), found.end());
  }
  if (const Node* interim = root.find("interim")) read_interim(*interim, study, findings);
  if (const Node* known = root.find("published")) read_published(*known, study.model, findings);
  if (const Node* cpars = root.find("cpars")) {
    read_cpars(*cpars, once.sources, study, once.series, findings);
    read_age_arrays(*cpars, once.sources, study, once.arrays, findings);
  }
  complete_model(study.model, findings);
  set_length_bins(study.model, findings);
  drop_unused_simulations(study);
  cross_check(study.model, findings);
  if (findings.errors.empty()) add_cautions(root, study, findings);
  if (findings.errors.empty() && study.past) caution_on_past(*study.past, study.model, findings);
  return study;
}

/// Reads each model as a study of its own. The first gives what they all share.
mse::Study interpret_models(StudyTrees& trees, Files& files, Findings& findings) {
  mse::Study study;
  std::vector<mse::SetMember> set;
  set.reserve(trees.models.size());
  ReadOnce once{GivenSources(files)};
  for (ModelTree& tree : trees.models) {
    Node root = trees.shared;
    root.append(tree.keys);
    mse::Study one = interpret(root, files, once, tree.findings);
    once.procedures = std::move(one.procedures);
    if (trees.is_set) set.push_back({tree.plan.record, one.model});
    if (&tree != &trees.models.front()) continue;
    study = std::move(one);
    root.children.resize(trees.shared.children.size());
    trees.shared = std::move(root);  // Its paths are now absolute.
  }
  study.procedures = std::move(once.procedures).value_or(std::vector<mse::ProcedureEntry>());
  gather_findings(trees, findings);
  check_shared_shape(trees, set, findings);
  scale_weights(set);
  study.set = std::move(set);
  return study;
}

/// `root` was read from the file `name`.
StudyReading read_tree(Node root, const std::string& name,
                       const std::vector<std::string>& overrides, Files& files,
                       Findings& findings) {
  const std::string title = std::filesystem::path(name).stem().string();
  name_if_unnamed(root, title);  // A base's name is not inherited.
  StudyTrees trees = resolve_study(std::move(root), name, overrides, files, findings);
  name_if_unnamed(trees.shared, title);
  mse::Study study = interpret_models(trees, files, findings);
  const Node& shared = trees.shared;
  const bool has_layout = !trees.is_set || findings.errors.empty();
  if (has_layout && (shared.find("metrics") != nullptr || shared.find("objectives") != nullptr ||
                     shared.find("report") != nullptr)) {
    study.criteria = read_criteria(shared, mse::make_layout(study, {}), findings);
  }
  if (const Node* store = shared.find("store"); has_layout && store != nullptr) {
    read_store(*store, mse::storable_layout(study), study, findings);
  }
  if (study.total_sims() > results::kMostSimulations) {
    findings.error(shared.place_of("nsim"), "over all the models, there can be at most " +
                                                std::to_string(results::kMostSimulations) +
                                                " simulations");
  }
  study.resolved_text = emit_yaml(self_contained(trees));
  study.files = files.record();
  StudyReading reading{.study = std::move(study)};
  for (ModelTree& tree : trees.models) {
    reading.model_warnings.push_back(std::move(tree.findings.warnings));
  }
  return reading;
}

StudyReading in_reading_order(StudyReading reading, Findings findings) {
  for (Problems* problems : {&findings.errors, &findings.warnings}) {
    std::stable_sort(problems->begin(), problems->end(), [](const Problem& a, const Problem& b) {
      return std::tie(a.place.file, a.place.line) < std::tie(b.place.file, b.place.line);
    });
  }
  reading.errors = std::move(findings.errors);
  reading.warnings = std::move(findings.warnings);
  return reading;
}

}  // namespace

StudyReading read_study(const std::filesystem::path& path,
                        const std::vector<std::string>& overrides) {
  StudyReading reading;
  Findings findings;
  try {
    Files files = Files::on_disk(path.parent_path());
    Node root = parse_study(files.text(path.filename().string(), findings.warnings), path.string(),
                            findings);
    mend_key_spellings(root, findings);
    reading = read_tree(std::move(root), path.filename().string(), overrides, files, findings);
  } catch (const InputError& fault) {
    findings.add(fault);
  }
  return in_reading_order(std::move(reading), std::move(findings));
}

StudyReading read_stored_study(const std::string& resolved_text,
                               const std::map<std::string, std::string>& files,
                               const std::string& label) {
  StudyReading reading;
  Findings findings;
  try {
    Files stored = Files::stored(std::filesystem::path(label).parent_path(), files);
    Node root = parse_study(decode_text(resolved_text, label), label, findings);
    reading = read_tree(std::move(root), label, {}, stored, findings);
  } catch (const InputError& fault) {
    findings.add(fault);
  }
  return in_reading_order(std::move(reading), std::move(findings));
}

}  // namespace seamark::input
