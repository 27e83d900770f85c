#include <charconv>
#include <cmath>

#include "core/names.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/sections.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

/// The key as written, or else its declared default.
Node setting(const Node& root, std::string_view name) {
  if (const Node* node = root.find(name)) return *node;
  return {.type = Node::Type::scalar,
          .text = std::string(study_key(name).fallback),
          .place = root.place_of(name)};
}

/// Plain digits are read exactly, since a double holds only 53 bits.
std::uint64_t read_seed(const Node& node, Findings& findings) {
  std::uint64_t seed = 0;
  const char* end = node.text.data() + node.text.size() - (node.text.ends_with(".0") ? 2 : 0);
  const auto result = std::from_chars(node.text.data(), end, seed);
  if (result.ec == std::errc() && result.ptr == end) return seed;
  const double value = parse_number(node.text).value_or(-1.0);
  if (value >= 0.0 && value < 0x1p64 && value == std::floor(value)) {
    return static_cast<std::uint64_t>(value);
  }
  findings.error(node.place, "expected " + std::string(study_key("seed").form) + ", but found " +
                                 node.describe());
  return 0;
}

om::TacBasis read_tac_basis(const Node& node, Findings& findings) {
  if (node.text == "removals") return om::TacBasis::removals;
  if (node.text != "landings") {
    findings.error(node.place, "expected landings or removals, but found " + node.describe() +
                                   did_you_mean(node.text, {"landings", "removals"}));
  }
  return om::TacBasis::landings;
}

}  // namespace

void read_settings(const Node& root, mse::Study& study, Findings& findings) {
  reject_stray_keys(root, "", findings);
  for (const StudyKey& key : study_keys()) {
    if (key.required && root.find(key.name) == nullptr) {
      findings.error(root.place_of(key.name), "is missing. " + std::string(key.meaning));
    }
  }
  const auto text = [&](std::string_view name) {
    return read_text(setting(root, name), findings).value_or("");
  };
  const auto whole = [&](std::string_view name) {
    return read_whole(setting(root, name), study_key(name).bounds, findings).value_or(0);
  };
  const auto number = [&](std::string_view name) {
    return read_number(setting(root, name), study_key(name).bounds, findings).value_or(0.0);
  };
  study.name = text("name");
  study.description = text("description");
  study.weight_unit = text("weight_unit");
  study.length_unit = text("length_unit");
  if (root.find("nsim") != nullptr) study.nsim = whole("nsim");
  study.interval = whole("interval");
  study.reps = whole("reps");
  study.pstar = number("pstar");
  study.seed = read_seed(setting(root, "seed"), findings);
  study.model.name = study.name;
  study.model.proyears = whole("proyears");
  study.model.max_f = number("maxF");
  study.model.tac_basis = read_tac_basis(setting(root, "tac_basis"), findings);
}

}  // namespace seamark::input
