#include "input/study_reader.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "input/bases.hpp"
#include "input/criteria.hpp"
#include "input/overrides.hpp"
#include "input/sections.hpp"
#include "input/text_file.hpp"
#include "input/yaml.hpp"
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

mse::Study interpret(Node& root, Files& files, Findings& findings) {
  mse::Study study;
  read_settings(root, study, findings);
  read_model_sections(root, files, study.model, findings);
  read_procedures(root, files, study, findings);
  if (const Node* cpars = root.find("cpars")) read_cpars(*cpars, study, findings);
  complete_model(study.model, findings);
  set_length_bins(study.model, findings);
  drop_unused_simulations(study);
  cross_check(study.model, findings);
  if (root.find("metrics") != nullptr || root.find("objectives") != nullptr) {
    study.criteria = read_criteria(root, mse::make_layout(study, {}), findings);
  }
  if (findings.errors.empty()) add_cautions(root, study, findings);
  study.resolved_text = emit_yaml(root);
  study.files = files.record();
  return study;
}

StudyReading in_reading_order(mse::Study study, Findings findings) {
  for (Problems* problems : {&findings.errors, &findings.warnings}) {
    std::stable_sort(problems->begin(), problems->end(), [](const Problem& a, const Problem& b) {
      return std::tie(a.place.file, a.place.line) < std::tie(b.place.file, b.place.line);
    });
  }
  return {std::move(study), std::move(findings.errors), std::move(findings.warnings)};
}

}  // namespace

StudyReading read_study(const std::filesystem::path& path,
                        const std::vector<std::string>& overrides) {
  mse::Study study;
  Findings findings;
  try {
    Files files = Files::on_disk(path.parent_path());
    Node root = parse_study(files.text(path.filename().string()), path.string(), findings);
    name_if_unnamed(root, path.stem().string());
    for (const std::string& assignment : overrides) {
      if (sets_key(assignment, "base")) apply_override(root, assignment, findings);
    }
    Layers layers = read_bases(root, path.filename().string(), files, findings);
    root.erase("base");
    layers.push_back(std::move(root));
    root = flatten(layers, findings);
    for (const std::string& assignment : overrides) {
      if (!sets_key(assignment, "base")) apply_override(root, assignment, findings);
    }
    name_if_unnamed(root, path.stem().string());
    study = interpret(root, files, findings);
  } catch (const InputError& fault) {
    findings.add(fault);
  }
  return in_reading_order(std::move(study), std::move(findings));
}

StudyReading read_stored_study(const std::string& resolved_text,
                               const std::map<std::string, std::string>& files,
                               const std::string& label) {
  mse::Study study;
  Findings findings;
  try {
    Files stored = Files::stored(std::filesystem::path(label).parent_path(), files);
    Node root = parse_study(decode_text(resolved_text, label), label, findings);
    study = interpret(root, stored, findings);
  } catch (const InputError& fault) {
    findings.add(fault);
  }
  return in_reading_order(std::move(study), std::move(findings));
}

}  // namespace seamark::input
