#include "cli/options/procedures.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "formats/cell_text.hpp"
#include "formats/yaml/scalars.hpp"
#include "formats/yaml/yaml.hpp"

namespace seamark::cli {
namespace {

mse::Argument typed_argument(const std::string& name, std::string text, const Place& place) {
  mse::Argument argument{name, {}, text.starts_with('[') && text.ends_with(']'), place};
  if (argument.is_list) text = without_spaces(text.substr(1, text.size() - 2));
  if (argument.is_list && text.empty()) return argument;
  for (const std::string& part : argument.is_list ? comma_parts(text) : std::vector{text}) {
    std::optional<double> value = plain_number(part);
    const std::optional<bool> flag = parse_flag(part);
    if (flag) value = *flag ? 1.0 : 0.0;
    argument.is_flag = flag.has_value() && (argument.is_flag || argument.values.empty());
    if (!value) {
      throw InputError(place, "expected a number, true, false or a list such as [1,2], but found " +
                                  quoted_cell(part));
    }
    argument.values.push_back(*value);
  }
  return argument;
}

/// Text in double quotes is read as in a study.
std::string unquoted(const std::string& text, const Place& place) {
  if (!text.starts_with('"')) return text;
  Findings findings;
  const Node node = parse_yaml(text, place, findings);
  if (!node.is_scalar() || node.text.empty())
    throw InputError(place, "expected text in quotes, but found " + quoted_cell(text));
  return node.text;
}

}  // namespace

std::string without_spaces(const std::string& text) {
  const std::size_t start = text.find_first_not_of(' ');
  if (start == std::string::npos) return {};
  return text.substr(start, text.find_last_not_of(' ') + 1 - start);
}

std::vector<std::string> comma_parts(const std::string& text) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    parts.push_back(without_spaces(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

std::vector<std::string> listed_names(const std::vector<std::string>& lists,
                                      const std::vector<std::string>& known) {
  std::vector<std::string> names;
  for (const std::string& list : lists) {
    const bool is_whole = std::find(known.begin(), known.end(), list) != known.end();
    for (std::string& name : is_whole ? std::vector{list} : comma_parts(list))
      names.push_back(std::move(name));
  }
  return names;
}

jobs::GivenParameter given_parameter(const std::string& name, const std::string& text,
                                     const Place& place, bool is_for_script) {
  if (is_for_script && is_text_argument(text))
    return {"", {.name = name, .place = place}, unquoted(text, place)};
  return {"", typed_argument(name, text, place), ""};
}

}  // namespace seamark::cli
