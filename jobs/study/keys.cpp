#include "jobs/study/keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/names.hpp"

namespace seamark::jobs {
namespace {

/// Whether its name or its meaning has the name as a word.
bool refers_to(const KeyEntry& key, const std::string& name) {
  std::string words = " " + key.name + " " + key.meaning + " ";
  std::replace_if(
      words.begin(), words.end(),
      [](char c) { return std::string_view("`,.:;()").find(c) != std::string_view::npos; }, ' ');
  return words.find(" " + name + " ") != std::string::npos;
}

}  // namespace

std::string full_name(const KeyEntry& key) {
  return key.section.empty() ? key.name : key.section + "." + key.name;
}

FoundKeys find_keys(const std::string& text) {
  const std::vector<KeyEntry> all = input::key_entries();
  const auto matching = [&](const auto& test) {
    std::vector<KeyEntry> found;
    std::copy_if(all.begin(), all.end(), std::back_inserter(found), test);
    return found;
  };
  const auto is_named = [&](const KeyEntry& key) {
    return lower_case("." + full_name(key)).ends_with("." + lower_case(text));
  };
  const auto is_within = [&](const KeyEntry& key) {
    return ("." + key.section + ".").find("." + lower_case(text) + ".") != std::string::npos &&
           !key.section.empty();
  };
  FoundKeys found{matching([&](const KeyEntry& key) { return is_named(key) || is_within(key); })};
  // The key `a` would be found in every sentence.
  if (found.keys.size() == 1 && found.keys.front().name != "a") {
    const std::string& name = found.keys.front().name;
    found.others =
        matching([&](const KeyEntry& key) { return !is_named(key) && refers_to(key, name); });
  }
  if (found.keys.empty()) {
    found.keys = matching(
        [&](const KeyEntry& key) { return holds_text(key.name + "\n" + key.meaning, text); });
  }
  if (!found.keys.empty()) return found;
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const KeyEntry& key : all)
    names.push_back(text.find('.') == std::string::npos ? key.name : full_name(key));
  throw InputError({"keys"}, fmt::format("no key is named '{}' or mentions it{}", text,
                                         did_you_mean(text, names)));
}

}  // namespace seamark::jobs
