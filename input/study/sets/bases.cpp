#include "input/study/sets/bases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "formats/yaml/yaml.hpp"
#include "input/study/keys/spelling.hpp"
#include "input/study/keys/written_forms.hpp"
#include "input/study/named_files.hpp"
#include "input/study/sets/merge.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kLongestChain = 32;

class BaseReader {
 public:
  BaseReader(const std::string& study, Files& files, Findings& findings, ParsedBases& parsed)
      : files_(files), findings_(findings), parsed_(parsed), chain_{study} {}

  void add_bases_of(const Node& owner) {
    const Node* base = owner.find("base");
    if (base == nullptr || base->omitted) return;
    for (const Node& path : base->one_or_many()) {
      if (!path.is_scalar() || path.text.empty()) {
        throw InputError(path.place, "expected the path of a file, but found " + path.describe());
      }
      add_file(path);
    }
  }

  Layers take() { return std::move(layers_); }

 private:
  void add_file(const Node& path) {
    const std::filesystem::path identity = files_.identity(path.text);
    const bool cycle = std::any_of(chain_.begin(), chain_.end(), [&](const std::string& name) {
      return files_.identity(name) == identity;
    });
    if (!cycle && !seen_.insert(identity).second) return;
    chain_.push_back(path.text);
    if (cycle || chain_.size() > kLongestChain + 1) {
      const std::string fault =
          cycle ? "form a cycle" : fmt::format("are more than {} deep", kLongestChain);
      throw InputError(path.place,
                       fmt::format("the base files {}: {}", fault, fmt::join(chain_, " -> ")));
    }
    Node root = parse_once(path);
    // A base's paths start from its own folder, and must now start from the study's.
    for (const NamedFile& file : named_files(root))
      file.name->text = files_.beside(path.text, file.name->text);
    add_bases_of(root);
    root.erase("base");
    layers_.push_back(std::move(root));
    chain_.pop_back();
  }

  Node parse_once(const Node& path) {
    if (!parsed_.contains(path.text)) {
      Findings found;
      Node root = parse(path, found);
      parsed_.emplace(path.text, std::pair(std::move(root), std::move(found)));
    }
    const auto& [root, found] = parsed_.at(path.text);
    findings_.add_distinct(found);
    return root;
  }

  Node parse(const Node& path, Findings& findings) {
    try {
      static_cast<void>(files_.bytes(path.text));
    } catch (const InputError& fault) {
      throw InputError(path.place, fault.what());
    }
    Node root = parse_yaml(files_.text(path.text, findings.warnings), {files_.label(path.text), 1},
                           findings);
    if (!root.is_map()) {
      throw InputError(root.place, "expected the keys of a study, but found " + root.describe());
    }
    mend_key_spellings(root, findings);
    regularise_study(root);
    return root;
  }

  Files& files_;
  Findings& findings_;
  ParsedBases& parsed_;
  std::vector<std::string> chain_;
  std::set<std::filesystem::path> seen_;
  Layers layers_;
};

}  // namespace

Layers read_bases(const Node& owner, const std::string& study, Files& files, Findings& findings,
                  ParsedBases* parsed) {
  ParsedBases own;
  BaseReader reader(study, files, findings, parsed != nullptr ? *parsed : own);
  reader.add_bases_of(owner);
  return reader.take();
}

Node flatten(const Layers& layers, Findings& findings) {
  Node root = layers.front();
  for (const Node& layer : std::span(layers).subspan(1)) lay_over(root, layer, findings);
  root.place = layers.back().place;
  return root;
}

}  // namespace seamark::input
