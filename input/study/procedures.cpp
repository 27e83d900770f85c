#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "input/study/limits.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"
#include "mse/host/grid.hpp"
#include "mse/host/scripts/script.hpp"

namespace seamark::input {
namespace {

/// Text on one line that is not empty, or "" after an error.
std::string read_label(const Node& node, Findings& findings) {
  const std::optional<std::string> text = read_text(node, findings);
  if (!text) return "";
  const auto control = [](unsigned char letter) { return letter < ' '; };
  if (text->empty() || std::any_of(text->begin(), text->end(), control)) {
    findings.error(node.place, "must be one line of text, and not empty");
    return "";
  }
  return *text;
}

std::filesystem::path resolve_path(Node& node, const Files& files, Findings& findings) {
  const std::string written = read_label(node, findings);
  if (written.empty()) return {};
  node.text = files.absolute(written).string();
  return node.text;
}

std::optional<double> read_argument_value(const Node& node, Findings& findings) {
  if (const std::optional<bool> flag = parse_flag(node.text)) return *flag ? 1.0 : 0.0;
  return read_number(node, findings);
}

std::optional<mse::Argument> read_argument(const Node& node, Findings& findings) {
  mse::Argument argument{.name = node.name, .is_list = node.is_list(), .place = node.place};
  const auto entries = node.one_or_many();
  for (const Node& entry : entries) {
    if (const auto value = read_argument_value(entry, findings)) argument.values.push_back(*value);
  }
  if (argument.values.size() < entries.size()) return std::nullopt;
  argument.is_flag = std::ranges::all_of(
      entries, [](const Node& entry) { return parse_flag(entry.text).has_value(); });
  return argument;
}

bool is_word(const Node& node) {
  Findings unused;
  return node.is_scalar() && !read_argument_value(node, unused);
}

/// A plugin may have parameters named `survey` and `script`, but their values are never words.
bool is_own_key(const Node& node, std::string_view name) {
  return node.name == name && is_word(node);
}

std::optional<mse::ProcedureEntry> read_procedure(Node& node, const Files& files,
                                                  Findings& findings) {
  mse::ProcedureEntry entry{.place = node.place};
  const Node* name = node.is_map() ? node.find("name") : &node;
  const Node* use = node.find("use");
  if (name == nullptr && use == nullptr) {
    findings.error(node.place, "needs `name` or `use`, as in {name: quota, use: fixed, tac: 100}");
    return std::nullopt;
  }
  entry.name = read_label(name != nullptr ? *name : *use, findings);
  entry.use = name != nullptr && use != nullptr ? read_label(*use, findings) : entry.name;
  if (entry.name.empty() || entry.use.empty()) return std::nullopt;
  const Node* script = node.find("script");
  if (script != nullptr && !is_word(*script)) script = nullptr;
  for (Node& child : node.children) {
    if (&child == name || &child == use || child.name == "limits") continue;
    if (child.name == "library" || &child == script) {
      if (!entry.library.empty())
        findings.error(child.place, "give `script` or `library`, but not both");
      entry.library = resolve_path(child, files, findings);
      if (&child == script && !mse::is_script(entry.library))
        findings.error(child.place, "must be a file that ends in .R or .py");
    } else if (is_own_key(child, "survey")) {
      entry.survey = read_label(child, findings);
    } else if (child.name == "why") {
      entry.why = read_text(child, findings).value_or("");
    } else if (script != nullptr && child.is_scalar() &&
               (child.quoted || is_text_argument(child.text))) {
      entry.words[child.name] = read_label(child, findings);
    } else if (const auto argument = read_argument(child, findings)) {
      entry.arguments.push_back(*argument);
    }
  }
  return entry;
}

/// Counts the points of the grids of limits before they are made.
class LimitGrids {
 public:
  /// Why there is no room for this entry's, or "".
  std::string add(const mse::ProcedureEntry& entry, const Node* limits) {
    constexpr double kMostCopiedValues = 5e6;
    double size = 1.0;
    for (const Node& key :
         limits != nullptr ? std::span(limits->children) : std::span<const Node>()) {
      if (key.name != "fleets") size *= static_cast<double>(key.one_or_many().size());
    }
    points_ += size;
    for (const mse::Argument& each : entry.arguments) {
      values_ += size * static_cast<double>(each.values.size());
    }
    // Each point holds the lists of parameters. Any so long would take the grid beyond its limit.
    return mse::too_many_procedures(size, values_ > kMostCopiedValues ? HUGE_VAL : points_);
  }

 private:
  double points_ = 0.0;
  double values_ = 0.0;
};

}  // namespace

void read_procedures(Node& root, const Files& files, mse::Study& study, Findings& findings) {
  if (Node* plugins = root.find("plugins"); plugins != nullptr && expect_list(*plugins, findings)) {
    for (Node& node : plugins->children) {
      const std::filesystem::path path = resolve_path(node, files, findings);
      if (!path.empty()) study.plugins.push_back(path);
    }
  }
  Node* list = root.find("procedures");
  if (list == nullptr || !expect_list(*list, findings)) return;
  std::map<std::string, std::string> first_uses;
  LimitGrids grids;
  for (Node& node : list->children) {
    const std::optional<mse::ProcedureEntry> entry = read_procedure(node, files, findings);
    if (!entry) continue;
    if (first_uses.emplace(entry->name, node.place.key).second) {
      const Node* limits = node.find("limits");
      if (const std::string fault = grids.add(*entry, limits); !fault.empty()) {
        findings.error(node.place, fault);
        study.procedures.clear();
        return;
      }
      for (const auto& each : limits != nullptr
                                  ? read_limits(*limits, *entry, study.model, findings)
                                  : std::vector{*entry}) {
        study.procedures.push_back(each);
      }
    } else {
      findings.error(node.place,
                     fmt::format("the name '{}' is repeated from {}; give each its own `name`",
                                 entry->name, first_uses[entry->name]));
    }
  }
}

}  // namespace seamark::input
