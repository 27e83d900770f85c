#include "mse/host/scripts/message.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>

namespace seamark::mse {
namespace {

template <class Plain>
void append_bytes(std::string& out, std::span<const Plain> values) {
  out.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
}

void append_int(std::string& out, std::size_t value) {
  const auto number = static_cast<std::int32_t>(value);
  append_bytes(out, std::span(&number, 1));
}

/// Version 2 of R's serialisation, in this machine's byte order ("R Internals", section 1.8).
class RWriter {
 public:
  std::string whole(const Request& request) {
    constexpr int kVersionOfR = 0x020300;
    out_ = "    B\n";  // Room for the length.
    for (const int word : {2, kVersionOfR, kVersionOfR}) append_int(out_, word);
    std::vector<std::span<const SentValue>> groups;
    for (auto first = request.begin(); first != request.end();) {
      const auto end = std::find_if(first, request.end(), [&](const SentValue& each) {
        return std::strcmp(each.group, first->group) != 0;
      });
      groups.emplace_back(first, end);
      first = end;
    }
    named_list(
        groups, [](const auto& group) { return std::string_view(group.front().group); },
        [&](const auto& group) {
          named_list(
              group, [](const SentValue& each) { return std::string_view(each.name); },
              [&](const SentValue& each) { value(each); });
        });
    const auto length = static_cast<std::int32_t>(out_.size() - sizeof(std::int32_t));
    std::memcpy(out_.data(), &length, sizeof length);
    return std::move(out_);
  }

 private:
  static constexpr unsigned kSymbol = 1, kPair = 2, kCharacters = 9, kIntegers = 13, kReals = 14,
                            kStrings = 16, kList = 19, kEnd = 254;
  static constexpr unsigned kHasAttributes = 1U << 9U, kHasTag = 1U << 10U, kUtf8 = 1U << 15U;

  void head(unsigned flags, std::size_t length) {
    append_int(out_, flags);
    append_int(out_, length);
  }
  void characters(std::string_view text) {
    head(kCharacters | kUtf8, text.size());
    out_ += text;
  }
  void attribute(std::string_view name, unsigned type, std::size_t length) {
    head(kPair | kHasTag, kSymbol);
    characters(name);
    head(type, length);
  }

  template <class Items, class NameOf, class Write>
  void named_list(const Items& items, const NameOf& name_of, const Write& write) {
    head(kList | kHasAttributes, items.size());
    for (const auto& item : items) write(item);
    attribute("names", kStrings, items.size());
    for (const auto& item : items) characters(name_of(item));
    append_int(out_, kEnd);
  }

  void value(const SentValue& sent) {
    constexpr auto kNotAvailable = std::bit_cast<double>(0x7FF8'0000'0000'07A2ULL);
    if (sent.text) {
      head(kStrings, 1);
      return characters(*sent.text);
    }
    const bool is_array = sent.shape.size() > 1;
    head(kReals | (is_array ? kHasAttributes : 0U), sent.numbers.size());
    scratch_ = sent.numbers;
    std::ranges::replace_if(
        scratch_, [](double x) { return std::isnan(x); }, kNotAvailable);
    append_bytes<double>(out_, scratch_);
    if (!is_array) return;
    attribute("dim", kIntegers, sent.shape.size());
    append_bytes<int>(out_, sent.shape);
    append_int(out_, kEnd);
  }

  std::string out_;
  std::vector<double> scratch_;
};

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, ' ');
  return text;
}

std::string for_python(const Request& request) {
  std::string index;
  std::size_t count = 0;
  for (const SentValue& sent : request) {
    index.append(sent.group).append("\t").append(on_one_line(sent.name)).append("\t");
    if (sent.text) index.append("=").append(on_one_line(*sent.text));
    for (const int length : sent.shape) index.append(std::to_string(length)).append(" ");
    index += '\n';
    count += sent.numbers.size();
  }
  std::string out;
  out.reserve(2 * sizeof(std::int32_t) + index.size() + count * sizeof(double));
  append_int(out, index.size());
  append_int(out, count);
  out += index;
  for (const SentValue& sent : request) append_bytes<double>(out, sent.numbers);
  return out;
}

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

}  // namespace

std::string encoded(const Request& request, Language language) {
  return language == Language::r ? RWriter().whole(request) : for_python(request);
}

std::optional<Reply> decoded(std::string_view bytes) {
  constexpr double kMostOfAnything = 1e7;
  constexpr std::size_t kHead = 3;
  const auto number = [&](std::size_t i) {
    double value = 0.0;
    std::memcpy(&value, bytes.data() + i * sizeof value, sizeof value);
    return value;
  };
  const auto require = [](bool holds) {
    if (!holds) throw std::runtime_error("its reply was garbled, or far too long");
  };
  const auto count = [&](std::size_t i) {
    require(number(i) >= 0.0 && number(i) <= kMostOfAnything && number(i) == std::floor(number(i)));
    return static_cast<std::size_t>(number(i));
  };
  if (bytes.size() < kHead * sizeof(double)) return std::nullopt;
  const std::size_t end = kHead + count(0) + count(1);
  if (bytes.size() < end * sizeof(double) + count(2)) return std::nullopt;
  const std::vector<std::string> names = split_at(bytes.substr(end * sizeof(double)), '\n');
  Reply reply(count(0));
  require(bytes.size() == end * sizeof(double) + count(2) &&
          (reply.empty() || names.size() == reply.size()));
  std::size_t next = kHead + reply.size();
  for (std::size_t f = 0; f < reply.size(); ++f) {
    reply[f].words = split_at(names[f], '\t');
    require(next + count(kHead + f) <= end);
    reply[f].numbers.resize(count(kHead + f));
    for (double& value : reply[f].numbers) value = number(next++);
  }
  return reply;
}

}  // namespace seamark::mse
