// The messages between the host and a worker that runs a script.
//
// A request is a list of named values in groups. With no groups it asks for the script's functions.
// Otherwise `call` says which instance is to advise, `arguments` come with an instance's first
// call, and `data` and `surveys` are what it is shown. For R it is a length and a serialised list
// of lists. For Python it is two lengths, a line "group, name, shape or =text" for each value, and
// the numbers.
//
// A reply is a list of fields: their count, the count of all their numbers, the bytes of their
// names, each one's count, the numbers, and the names on separate lines. All counts are doubles. A
// name may be several words between tabs, as in "error", tab, the message.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace seamark::mse {

enum class Language { r, python };

struct SentValue {
  const char* group;  ///< The values of a group follow each other.
  std::string name;
  std::vector<int> shape;       ///< Empty for one number.
  std::vector<double> numbers;  ///< In the language's own order.
  std::optional<std::string> text{};
};
using Request = std::vector<SentValue>;

[[nodiscard]] std::string encoded(const Request& request, Language language);

struct ReplyField {
  std::vector<std::string> words;  ///< At least one.
  std::vector<double> numbers;

  /// Empty if there is no such word.
  [[nodiscard]] std::string word(std::size_t i) const { return i < words.size() ? words[i] : ""; }
};
using Reply = std::vector<ReplyField>;

/// Nothing until the bytes hold a whole reply. Throws std::runtime_error if they never can.
[[nodiscard]] std::optional<Reply> decoded(std::string_view bytes);

}  // namespace seamark::mse
