#include "input/study/keys/schema_values.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "input/study/model/lookup.hpp"

namespace seamark::input::schema {
namespace {

Schema of_type(const char* type) { return {{"type", Schema::array({type, "null"})}}; }

Schema bounded(Schema value, const om::Bounds& bounds) {
  if (std::isfinite(bounds.low)) {
    value[bounds.low_excluded ? "exclusiveMinimum" : "minimum"] = bounds.low;
  }
  if (std::isfinite(bounds.high)) {
    value[bounds.high_excluded ? "exclusiveMaximum" : "maximum"] = bounds.high;
  }
  return value;
}

/// "a [link](page.md)" becomes "a link".
std::string without_links(std::string words) {
  for (std::size_t at = words.find("]("); at != std::string::npos; at = words.find("](")) {
    words.erase(at, words.find(')', at) - at + 1);
    if (const std::size_t open = words.rfind('[', at); open != std::string::npos) {
      words.erase(open, 1);
    }
  }
  return words;
}

bool is_drawn(om::Kind kind) { return kind == om::Kind::drawn || kind == om::Kind::log_drawn; }

Schema bare_value(const om::Declaration& key) {
  if (is_drawn(key.kind)) return either(number(key.bounds), pair_of(number(key.bounds)));
  if (key.kind == om::Kind::integer) return whole(key.bounds);
  if (key.kind == om::Kind::flag) return flag();
  if (key.kind == om::Kind::matrix) return list_of(one_or_list(number(key.bounds)));
  if (key.kind == om::Kind::table) return text();
  return is_shares_of_areas(key.key) ? one_or_list(number(key.bounds))
                                     : list_of(number(key.bounds));
}

Schema keys_in_braces(const om::Declaration& key) {
  if (key.kind == om::Kind::table) {
    return {{"file", described("A path from this file's folder.", text())},
            {"columns", described("The columns that hold the catch.", one_or_list(text()))},
            {"column", described("The column of `year` or `catch`.", {{"type", "object"}})},
            {"where", described("The rows to read, as {stock: cod}.", {{"type", "object"}})},
            {"sheet", described("The sheet of a workbook.", text())},
            {"decimal", described("The decimal mark.", {{"enum", {"point", "comma"}}})},
            {"split", described("Each area's share of a total catch.", list_of(number({0, 1})))}};
  }
  Schema keys{{"value", described("The value, so that it can carry notes.", bare_value(key))}};
  if (is_drawn(key.kind)) {
    keys["normal"] = described("A normal distribution: [mean, sd].", pair_of(number()));
    keys["within"] = described("Where the normal is truncated: [low, high].", pair_of(number()));
  }
  const Schema same = defined(key.name);
  if (om::varies_by_sex(key.key)) {
    keys["by_sex"] =
        described("A value for each sex.", map_with({{"female", same}, {"male", same}}));
  }
  if (om::varies_by_area(key.key)) {
    keys["by_area"] =
        described("A value for each area.", either(number(key.bounds), list_of(same)));
  }
  if (key.key == om::Key::CAL_bins) {
    keys["from"] = described("The first edge.", number());
    keys["to"] = described("The last edge.", number());
    keys["step"] = described("The width of a bin.", number());
  }
  return keys;
}

}  // namespace

// The reader takes a number as text where it wants text, as in `name: 2020`.
Schema text() { return either(of_type("string"), of_type("number")); }

Schema flag() {
  Schema value = either(of_type("boolean"), of_type("string"));
  value["pattern"] = "^([Yy]es|YES|[Nn]o|NO)$";
  return value;
}

Schema number(const om::Bounds& bounds) { return bounded(number(), bounds); }
Schema number() { return of_type("number"); }
Schema whole(const om::Bounds& bounds) { return bounded(of_type("integer"), bounds); }

Schema choice(const Schema& words) {
  Schema value{{"enum", words}};
  value["enum"].push_back(nullptr);
  return value;
}

Schema list_of(const Schema& item) {
  Schema value = of_type("array");
  value["items"] = item;
  return value;
}

Schema pair_of(const Schema& item) {
  Schema value = list_of(item);
  value["minItems"] = 2;
  value["maxItems"] = 2;
  return value;
}

Schema map_with(const Schema& keys) {
  Schema value = map_of(false);
  value["properties"] = keys;
  return value;
}

Schema map_of(const Schema& value) {
  Schema map = of_type("object");
  map["additionalProperties"] = value;
  return map;
}

Schema either(Schema first, const Schema& second) {
  Schema types = first.at("type");
  for (const Schema& type : second.at("type")) {
    if (std::find(types.begin(), types.end(), type) == types.end()) types.push_back(type);
  }
  first.update(second);
  first["type"] = types;
  return first;
}

Schema one_or_list(const Schema& item) { return either(item, list_of(item)); }

Schema described(std::string_view meaning, Schema value) {
  // Draft 7 ignores whatever stands beside a reference.
  if (value.contains("$ref")) value = Schema{{"allOf", Schema::array({value})}};
  value["description"] = without_links(std::string(meaning));
  return value;
}

Schema defined(std::string_view name) { return {{"$ref", "#/definitions/" + std::string(name)}}; }

Schema annotated(Schema keys) {
  keys["why"] = described("Where the value came from.", text());
  keys["stand_in"] = described("Whether it is a substitute for an unknown value.", flag());
  return map_with(keys);
}

Schema parameter(const om::Declaration& key) {
  Schema value = either(bare_value(key), annotated(keys_in_braces(key)));
  if (key.fallback) {
    value["default"] =
        key.kind == om::Kind::flag ? Schema(*key.fallback != 0.0) : Schema(*key.fallback);
  }
  const std::string unit = key.unit.empty() ? "" : " Unit: " + std::string(key.unit) + ".";
  return described(std::string(key.meaning) + unit, value);
}

}  // namespace seamark::input::schema
