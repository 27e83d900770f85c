// Joins new metrics and objectives to those of a stored study.
#include <algorithm>

#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/overrides.hpp"
#include "input/study/keys/spelling.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/keys/written_forms.hpp"
#include "input/study/metrics/criteria.hpp"
#include "input/study/sets/bases.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

bool is_criteria_key(std::string_view key) {
  return key == "metrics" || key == "objectives" || key == "report";
}

/// A new entry replaces the stored one of the same name.
void merge_criteria(Node& root, Node added) {
  Node* stored = root.find(added.name);
  if (stored == nullptr) {
    root.children.push_back(std::move(added));
  } else if (added.name == "report") {
    *stored = std::move(added);
  } else if (!added.is_empty()) {
    std::erase_if(stored->children, [&](const Node& old) {
      return std::any_of(added.children.begin(), added.children.end(), [&](const Node& entry) {
        return criterion_name(entry) == criterion_name(old);
      });
    });
    // --set must be able to find every entry by its name, whichever form each was written in.
    added.children.insert(added.children.begin(), stored->children.begin(), stored->children.end());
    for (Node& entry : added.children) {
      if (entry.name.empty() || !entry.is_map() || entry.find("name") != nullptr) continue;
      entry.children.push_back({Node::Type::scalar, entry.name, true, "name", {}, entry.place});
    }
    if (added.is_map()) added.type = Node::Type::list;
    *stored = std::move(added);
  }
}

/// A study's keys as `run` would take them, with those of its bases.
Node with_its_bases(Node study, const std::filesystem::path& file, Findings& findings) {
  mend_key_spellings(study, findings);
  Files files = Files::on_disk(file.parent_path());
  Layers layers = read_bases(study, file.filename().string(), files, findings);
  layers.push_back(std::move(study));
  Node whole = flatten(layers, findings);
  reject_stray_keys(whole, "", findings);
  return whole;
}

void apply_criteria_file(Node& root, const std::string& file, Findings& findings) {
  Node given =
      parse_yaml(decode_text(read_bytes(file), file, &findings.warnings), {file, 1}, findings);
  regularise_study(given);
  // A whole study says everything: what was deleted from it is gone.
  if (given.find("stock") != nullptr || given.find("procedures") != nullptr ||
      given.find("base") != nullptr) {
    given = with_its_bases(std::move(given), file, findings);
    root.children.clear();
  } else if (given.is_map()) {
    reject_unknown_keys(given, {"metrics", "objectives", "report"}, findings);
  }
  std::erase_if(given.children, [](const Node& key) { return !is_criteria_key(key.name); });
  if (given.children.empty()) findings.error(given.place, "has no `metrics` or `objectives`");
  for (Node& key : given.children) merge_criteria(root, std::move(key));
}

}  // namespace

results::Criteria read_stored_criteria(const std::string& study_text, const std::string& label,
                                       const results::Layout& layout, const std::string& file,
                                       const std::vector<std::string>& overrides) {
  Findings findings;
  Node root{.type = Node::Type::map, .place = {label}};
  // A study with large `cpars` is slow to parse, and most have neither key.
  if (study_text.find("metrics") != std::string::npos ||
      study_text.find("objectives") != std::string::npos) {
    for (Node& key : parse_yaml(study_text, {label}, findings).children) {
      if (is_criteria_key(key.name)) root.children.push_back(std::move(key));
    }
  }
  if (!file.empty()) apply_criteria_file(root, file, findings);
  for (const std::string& assignment : overrides) {
    const std::string key = assignment.substr(0, assignment.find_first_of(".="));
    if (is_criteria_key(key)) {
      apply_override(root, assignment, findings);
    } else {
      findings.error(
          {std::string(kOverrideFlag), 0, key},
          "only `metrics`, `objectives` and `report` can change without running the study again");
    }
  }
  regularise_study(root);
  drop_omitted_keys(root, findings);
  results::Criteria criteria = read_criteria(root, layout, findings);
  throw_if_any(findings.errors);
  return criteria;
}

}  // namespace seamark::input
