// A scalar is written as [dtype, bytes], and an array as {state: [1, shape, dtype, whether it is
// in Fortran's order, bytes]}. A dtype is {args: [code, ...], state: [3, byte order, ...]}.
#include "formats/yaml/numpy.hpp"

#include <fmt/format.h>
#include <yaml-cpp/binary.h>

#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "formats/yaml/scalars.hpp"
#include "formats/yaml/tags.hpp"

namespace seamark {
namespace {

using NumpyBytes = std::span<const unsigned char>;

template <class Number>
Number numpy_number(NumpyBytes bytes) {
  Number number{};
  std::memcpy(&number, bytes.data(), sizeof number);
  return number;
}

/// From UTF-32, padded with zeros.
std::string numpy_text(NumpyBytes bytes) {
  std::string text;
  for (; bytes.size() >= 4; bytes = bytes.subspan(4)) {
    const auto point = numpy_number<std::uint32_t>(bytes) & 0xFFFFFU;
    if (point == 0) break;
    unsigned more = point < 0x80U ? 0 : point < 0x800U ? 1 : point < 0x10000U ? 2 : 3;
    text += static_cast<char>((more == 0 ? 0U : 0xFF80U >> more) | point >> 6 * more);
    while (more-- > 0) text += static_cast<char>(0x80U | (point >> 6 * more & 0x3FU));
  }
  return text;
}

/// `code` is such as f8 or U12.
std::optional<std::string> numpy_element(std::string_view code, NumpyBytes bytes) {
  if (code.starts_with('U')) return numpy_text(bytes);
  if (code != fmt::format("{}{}", code.substr(0, 1), bytes.size())) return std::nullopt;
  if (code == "f8") return fmt::to_string(numpy_number<double>(bytes));
  if (code == "f4") return fmt::to_string(numpy_number<float>(bytes));
  if (code == "i8") return fmt::to_string(numpy_number<std::int64_t>(bytes));
  if (code == "i4") return fmt::to_string(numpy_number<std::int32_t>(bytes));
  if (code == "i2") return fmt::to_string(numpy_number<std::int16_t>(bytes));
  if (code == "u8") return fmt::to_string(numpy_number<std::uint64_t>(bytes));
  if (code == "u4") return fmt::to_string(numpy_number<std::uint32_t>(bytes));
  if (code == "b1") return bytes.front() != 0 ? "true" : "false";
  return std::nullopt;
}

/// The `count` values, in the order in which they are stored; or none.
std::vector<Node> numpy_elements(const Node& dtype, const Node& encoded, std::size_t count) {
  const Node* args = dtype.find("args");
  const Node* state = dtype.find("state");
  if (args == nullptr || args->children.empty() || state == nullptr || state->children.size() < 2 ||
      state->children[1].text == ">") {
    return {};
  }
  std::string base64 = encoded.text;
  std::erase(base64, '\n');
  const std::vector<unsigned char> bytes = YAML::DecodeBase64(base64);
  if (bytes.size() < count || bytes.size() % count != 0) return {};
  const std::size_t width = bytes.size() / count;
  std::vector<Node> elements;
  for (std::size_t i = 0; i < count; ++i) {
    const auto text =
        numpy_element(args->children.front().text, NumpyBytes(bytes).subspan(i * width, width));
    if (!text) return {};
    elements.push_back({.type = Node::Type::scalar, .text = *text, .place = encoded.place});
  }
  return elements;
}

/// A vector, or a matrix as a list of rows.
std::optional<Node> numpy_array(const std::vector<Node>& state, const Place& place) {
  if (state.size() != 5 || state[1].children.size() > 2) return std::nullopt;
  std::vector<std::size_t> shape;
  std::size_t count = 1;
  for (const Node& axis : state[1].children) {
    const double length = parse_number(axis.text).value_or(0.0);
    if (length < 1.0 || length * static_cast<double>(count) > kMostTaggedValues)
      return std::nullopt;
    count *= shape.emplace_back(static_cast<std::size_t>(length));
  }
  std::vector<Node> elements = numpy_elements(state[2], state[4], count);
  if (elements.empty()) return std::nullopt;
  if (shape.empty()) return elements.front();
  Node list{.type = Node::Type::list, .place = place};
  if (shape.size() == 1) {
    list.children = std::move(elements);
    return list;
  }
  const bool by_column = parse_flag(state[3].text).value_or(false);
  for (std::size_t i = 0; i < shape[0]; ++i) {
    Node& row = list.children.emplace_back(Node{.type = Node::Type::list, .place = place});
    for (std::size_t j = 0; j < shape[1]; ++j) {
      row.children.push_back(std::move(elements[by_column ? j * shape[0] + i : i * shape[1] + j]));
    }
  }
  return list;
}

}  // namespace

std::optional<Node> numpy_value(const Node& call, std::string_view function) {
  if (!function.starts_with("numpy.")) return std::nullopt;
  if (function.ends_with("multiarray.scalar") && call.children.size() == 2) {
    const std::vector<Node> elements = numpy_elements(call.children[0], call.children[1], 1);
    if (!elements.empty()) return elements.front();
  }
  const Node* state = call.find("state");
  if (!function.ends_with("multiarray._reconstruct") || state == nullptr) return std::nullopt;
  return numpy_array(state->children, call.place);
}

}  // namespace seamark
