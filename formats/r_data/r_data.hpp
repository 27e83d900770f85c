// The data in a file that R wrote with saveRDS() or save(). Nothing in it is ever evaluated.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace seamark {

struct RValue {
  /// Logical values and integers are numbers. Code and environments are opaque.
  enum class Type : std::uint8_t { null, numbers, texts, list, object, opaque };

  Type type = Type::null;
  std::string name{};             ///< In its list, its workspace or its owner's attributes.
  std::vector<double> numbers{};  ///< The first axis varies fastest. NA is NaN.
  std::vector<std::string>
      texts{};  ///< UTF-8, if the file says which encoding it has. NA is empty.
  std::vector<RValue> items{};
  std::vector<RValue> attributes{};  ///< These are the slots of an S4 object.

  /// Each gives R's NULL if there is none of that name.
  [[nodiscard]] const RValue& item(std::string_view wanted) const;
  [[nodiscard]] const RValue& attribute(std::string_view wanted) const;
  /// The first text, or an empty one.
  [[nodiscard]] std::string text() const { return texts.empty() ? "" : texts.front(); }
  /// The lengths of the axes of its numbers. It is one axis, unless `dim` accounts for them all.
  [[nodiscard]] std::vector<std::size_t> shape() const;
};

/// Whether these bytes, which may be compressed, start as R's do.
[[nodiscard]] bool is_r_data(std::string_view bytes, const std::string& label);

/// Checks the whole file in little memory. It gives each object's attributes, but none of
/// its numbers or items. A workspace's objects have names. Throws InputError.
[[nodiscard]] std::vector<RValue> outline_r_data(std::string_view bytes, const std::string& label);

/// The object at this position of the outline, in full.
[[nodiscard]] RValue read_r_object(std::string_view bytes, const std::string& label,
                                   std::size_t position);

}  // namespace seamark
