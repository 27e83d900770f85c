#include "cli/options/procedures.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "formats/cell_text.hpp"

namespace seamark::cli {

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

mse::Argument typed_argument(const std::string& name, std::string text, const Place& place) {
  mse::Argument argument{name, {}, text.starts_with('[') && text.ends_with(']'), place};
  if (argument.is_list) text = without_spaces(text.substr(1, text.size() - 2));
  if (argument.is_list && text.empty()) return argument;
  for (const std::string& part : argument.is_list ? comma_parts(text) : std::vector{text}) {
    std::optional<double> value = plain_number(part);
    const bool is_flag = part == "true" || part == "false";
    if (is_flag) value = part == "true" ? 1.0 : 0.0;
    argument.is_flag = is_flag && (argument.is_flag || argument.values.empty());
    if (!value) {
      throw InputError(place, "expected a number, true, false or a list such as [1,2], but found " +
                                  quoted_cell(part));
    }
    argument.values.push_back(*value);
  }
  return argument;
}

}  // namespace seamark::cli
