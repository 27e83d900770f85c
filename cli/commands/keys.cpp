// seamark keys: lists the keys of a study file, or looks some up.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "jobs/study/keys.hpp"

namespace seamark::cli {
namespace {

struct KeysSettings {
  std::vector<std::string> texts;
  bool all = false;
};

/// Without backquotes, and with each link as its words alone.
std::string without_markdown(std::string text) {
  for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](")) {
    text.erase(at, text.find(')', at) + 1 - at);
    text.erase(text.rfind('[', at), 1);
  }
  std::erase(text, '`');
  return text;
}

std::string key_as_text(const jobs::KeyEntry& key) {
  const auto line = [](const char* label, const std::string& text) {
    return text.empty() ? "" : wrapped(fmt::format("  {:<9}", label), without_markdown(text));
  };
  return wrapped(jobs::full_name(key) + ": ", without_markdown(key.meaning)) +
         line("Unit", key.unit) + line("Values", key.values) + line("Default", key.fallback);
}

void print_found_keys(const jobs::FoundKeys& found) {
  for (const jobs::KeyEntry& key : found.keys) print(key_as_text(key));
  std::vector<std::string> others;
  for (const jobs::KeyEntry& key : found.others) others.push_back(jobs::full_name(key));
  if (!others.empty()) print(wrapped("  See also ", fmt::to_string(fmt::join(others, ", "))));
}

/// The names alone, section by section.
void print_key_names() {
  std::vector<std::pair<std::string, std::string>> sections;
  for (const jobs::KeyEntry& key : input::key_entries()) {
    const std::string label =
        key.section.empty() ? "top level" : key.section.substr(key.section.find('.') + 1);
    const auto section =
        std::ranges::find(sections, label, &std::pair<std::string, std::string>::first);
    if (section == sections.end()) {
      sections.emplace_back(label, key.name);
    } else {
      section->second += ", " + key.name;
    }
  }
  for (const auto& [label, names] : sections) print(wrapped(fmt::format("{:<11}", label), names));
  print("\n" + wrapped("",
                       "`seamark keys NAME` describes a key or a section, `seamark keys TEXT` "
                       "searches their meanings, and `seamark keys --all` describes them all."));
}

int print_keys(const KeysSettings& settings) {
  std::vector<jobs::FoundKeys> found;
  found.reserve(settings.texts.size());
  for (const std::string& text : settings.texts) found.push_back(jobs::find_keys(text));
  for (const jobs::FoundKeys& each : found) print_found_keys(each);
  if (!found.empty()) return 0;
  if (settings.all || !is_terminal()) {
    print(input::key_reference());
  } else {
    print_key_names();
  }
  return 0;
}

void declare_keys(Command& command) {
  auto& settings = command.settings<KeysSettings>();
  command
      .argument("NAME", settings.texts,
                "Keys or sections to describe, or text to search for (default: list all)")
      .required = false;
  command.flag("--all", settings.all, "Describe every key, even on a terminal");
  command.examples = {"seamark keys M", "seamark keys steepness", "seamark keys obs",
                      "seamark keys | less"};
  command.action = [&settings] { return print_keys(settings); };
}

const Registration kKeysCommand({900, "keys", "List or look up the keys of a study file",
                                 declare_keys});

}  // namespace
}  // namespace seamark::cli
