#include "cli/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/errors.hpp"

namespace seamark::cli {
namespace {

std::vector<CommandEntry>& registry() {
  static std::vector<CommandEntry> entries;
  return entries;
}

/// The long name of an option, as the place of an error.
Place place_of_option(const std::string& names) { return {names.substr(names.rfind(',') + 1)}; }

/// Whether all of the text is a decimal number.
template <class Number>
bool parse_whole_text(const std::string& text, Number& value) {
  const char* end = text.data() + text.size();
  const std::from_chars_result parsed = std::from_chars(text.data(), end, value);
  return parsed.ec == std::errc() && parsed.ptr == end;
}

}  // namespace

Option& Command::add(Option option) { return options.emplace_back(std::move(option)); }

Option& Command::argument(const std::string& name, std::string& value, const std::string& help) {
  Option& added = option(name, "", value, help);
  added.required = true;
  return added;
}

Option& Command::argument(const std::string& name, std::vector<std::string>& values,
                          const std::string& help) {
  Option& added = option(name, "", values, help);
  added.required = true;
  return added;
}

Option& Command::option(const std::string& names, const std::string& value_name, std::string& value,
                        const std::string& help) {
  return add({names, value_name, help, [&value, names](const std::string& text) {
                if (text.empty()) throw InputError(place_of_option(names), "must not be empty");
                value = text;
              }});
}

Option& Command::option(const std::string& names, const std::string& value_name,
                        std::vector<std::string>& values, const std::string& help) {
  Option& added = add(
      {names, value_name, help, [&values](const std::string& text) { values.push_back(text); }});
  added.repeats = true;
  return added;
}

Option& Command::option(const std::string& names, const std::string& value_name,
                        std::optional<double>& value, const std::string& help) {
  return add({names, value_name, help, [&value, names](const std::string& text) {
                double number = 0.0;
                if (!parse_whole_text(text, number) || !std::isfinite(number)) {
                  throw InputError(place_of_option(names), "must be a number, not '" + text + "'");
                }
                value = number;
              }});
}

Option& Command::option(const std::string& names, const std::string& value_name, int& value,
                        int least, int most, const std::string& help) {
  return add({names, value_name, help, [&value, names, least, most](const std::string& text) {
                if (parse_whole_text(text, value) && value >= least && value <= most) return;
                throw InputError(place_of_option(names),
                                 fmt::format("must be a whole number from {} to {}, not '{}'",
                                             least, most, text));
              }});
}

Option& Command::flag(const std::string& names, bool& value, const std::string& help) {
  return add({names, "", help, [&value](const std::string&) { value = true; }});
}

Registration::Registration(const CommandEntry& entry) noexcept { registry().push_back(entry); }

std::vector<CommandEntry> registered_commands() {
  std::vector<CommandEntry> entries = registry();
  std::stable_sort(entries.begin(), entries.end(),
                   [](const CommandEntry& a, const CommandEntry& b) { return a.rank < b.rank; });
  return entries;
}

}  // namespace seamark::cli
