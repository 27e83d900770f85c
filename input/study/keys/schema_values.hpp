// The pieces of the JSON Schema that describe values.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "om/model/parameters.hpp"

namespace seamark::input::schema {

/// A value with several forms lists their types, and each keyword then binds only its own type.
/// Editors explain a fault in that better than one in a list of alternatives.
using Schema = nlohmann::ordered_json;

[[nodiscard]] Schema text();
[[nodiscard]] Schema flag();
[[nodiscard]] Schema number(const om::Bounds& bounds);
[[nodiscard]] Schema number();
[[nodiscard]] Schema whole(const om::Bounds& bounds);
[[nodiscard]] Schema choice(const Schema& words);
[[nodiscard]] Schema list_of(const Schema& item);
[[nodiscard]] Schema pair_of(const Schema& item);
/// A map with these keys and no others.
[[nodiscard]] Schema map_with(const Schema& keys);
/// A map whose keys are the user's own names.
[[nodiscard]] Schema map_of(const Schema& value);
/// Two forms of different types. The keywords of both apply.
[[nodiscard]] Schema either(Schema first, const Schema& second);
[[nodiscard]] Schema one_or_list(const Schema& item);
/// Adds the meaning, without its links.
[[nodiscard]] Schema described(std::string_view meaning, Schema value);
/// A reference to an entry of `definitions`.
[[nodiscard]] Schema defined(std::string_view name);
/// A map with these keys, `why` and `stand_in`.
[[nodiscard]] Schema annotated(Schema keys);

/// Every form of a key's value. It refers to itself as defined(key.name).
[[nodiscard]] Schema parameter(const om::Declaration& key);

}  // namespace seamark::input::schema
