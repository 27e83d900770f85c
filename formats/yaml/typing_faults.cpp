#include "formats/yaml/typing_faults.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/cell_text.hpp"

namespace seamark {
namespace {

constexpr std::size_t kMostYamlValues = 5'000'000;
constexpr int kMostOpenBrackets = 1000;  // Generous, because those in comments count too.

void check_yaml_size(std::string_view text, const Place& origin) {
  std::size_t values = 0;
  int open = 0;
  for (const char c : text) {
    if (c == ',' || c == '\n') {
      ++values;
    } else if (c == '[' || c == '{') {
      ++values;
      if (++open > kMostOpenBrackets) throw InputError(origin, "is nested too deeply");
    } else if ((c == ']' || c == '}') && open > 0) {
      --open;
    }
  }
  if (values > kMostYamlValues) {
    throw InputError({origin.file}, fmt::format("holds more than {} values", kMostYamlValues));
  }
}

/// What is wrong with the spaces of a line that starts a key or an entry of a list, or null.
const char* spacing_fault(std::string_view line) {
  const std::string_view content = without_padding(line);
  if (content.empty()) return nullptr;
  const std::size_t name =
      content.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
  const std::string_view rest = content.substr(std::min(name, content.size()));
  if (rest.starts_with(":\u00a0") || content.starts_with("-\u00a0")) {
    return "has a no-break space after its ':' or '-'; type a plain space there";
  }
  if (!rest.starts_with(':') && !content.starts_with("- ")) return nullptr;
  const std::string_view indent(line.data(), content.data());
  if (indent.find_first_not_of(' ') == std::string_view::npos) return nullptr;
  return indent.find('\t') != std::string_view::npos
             ? "is indented with a tab; YAML needs plain spaces"
             : "is indented with no-break spaces, as pasted text often is; YAML needs plain spaces";
}

bool is_digit_string(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_integer_text(std::string_view text) {
  return is_digit_string(text.substr(text.starts_with('-') ? 1 : 0));
}

[[noreturn]] void refuse_glued(const Node& left, const std::string& right) {
  throw InputError(left.place, fmt::format("{} could be one number or two; write decimals with a "
                                           "point, no thousands separators, and a space after "
                                           "each comma between values",
                                           quoted_cell(left.text + "," + right)));
}

}  // namespace

void check_yaml_text(std::string_view text, const Place& origin) {
  check_yaml_size(text, origin);
  for (int line = 1; origin.line > 0 && !text.empty(); ++line) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
    if (const char* fault = spacing_fault(text.substr(0, end))) {
      throw InputError({origin.file, line}, fault);
    }
    text.remove_prefix(end);
  }
}

void check_glued_numbers(const Node& parent, const std::vector<std::size_t>& glued,
                         Findings& findings) {
  const std::vector<Node>& entries = parent.children;
  const auto is_glued = [&](std::size_t i) {
    return std::binary_search(glued.begin(), glued.end(), i);
  };
  // Whether a comma within a line has a space after it, so that those without one stand out.
  bool spaced = false;
  for (std::size_t i = 1; !glued.empty() && !spaced && i < entries.size(); ++i) {
    spaced = !is_glued(i) && entries[i].place.line == entries[i - 1].place.line;
  }
  for (const std::size_t i : glued) {
    if (i == 0 || i >= entries.size()) continue;
    const Node& left = entries[i - 1];
    const std::string& right = parent.is_map() ? entries[i].name : entries[i].text;
    if (!is_integer_text(left.text)) continue;
    if (parent.is_map()) {
      if (entries[i].is_empty() && plain_number(right)) refuse_glued(left, right);
      continue;
    }
    if (!is_digit_string(right.substr(0, right.find_first_of(".eE")))) continue;
    const bool pair = entries.size() > 2 && !is_glued(i - 1) && !is_glued(i + 1);
    const bool leading_zero = right.starts_with('0') && is_digit_string(right.substr(1, 1));
    if (spaced || pair || leading_zero) refuse_glued(left, right);
    if (entries.size() == 2 && left.text == "0" && is_digit_string(right) && right != "0") {
      findings.warn(left.place, fmt::format("[0,{0}] is read as two numbers, 0 and {0}, and not as "
                                            "0.{0}; a space after the comma confirms that",
                                            right));
    }
  }
}

}  // namespace seamark
