// Values by sex and by area.
#include <fmt/format.h>

#include "input/study/model/lookup.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

class GroupReader {
 public:
  GroupReader(om::Key key, const om::Model& model, om::Parameter& parameter, Findings& findings)
      : key_(key), model_(model), parameter_(parameter), findings_(findings) {}

  /// The part of the stock that a node speaks of. Nothing stands for all.
  struct Part {
    std::optional<int> sex;
    std::optional<int> area;
  };

  /// Whether every group of the part was given its value.
  bool read(const Node& node, Part part) {
    if (!is_by_group(node)) return read_value(node, part);
    const Node* sexes = node.find("by_sex");
    const Node* areas = node.find("by_area");
    if ((sexes != nullptr && areas != nullptr) || node.find("value") != nullptr ||
        node.find("normal") != nullptr) {
      return refuse(node,
                    "needs exactly one of `value`, `normal`, `by_sex` and `by_area`; put "
                    "one within the other to vary by both sex and area");
    }
    reject_unknown_keys(node, {"by_sex", "by_area", "why", "stand_in"}, findings_);
    om::Parameter notes;
    read_annotations(node, notes.why, notes.stand_in, findings_);
    annotate(notes, part);
    return sexes != nullptr ? read_sexes(*sexes, part) : read_areas(*areas, part);
  }

 private:
  bool refuse(const Node& node, const std::string& cause) {
    findings_.error(node.place, cause);
    return false;
  }

  void annotate(const om::Parameter& notes, Part part) {
    parameter_.stand_in = parameter_.stand_in || notes.stand_in;
    if (notes.why.empty()) return;
    const std::string label = part_name(part.sex, part.area);
    parameter_.why += fmt::format("{}{}{}{}", parameter_.why.empty() ? "" : "; ", label,
                                  label.empty() ? "" : ": ", notes.why);
  }

  bool read_value(const Node& node, Part part) {
    const om::Parameter value =
        read_parameter(node, om::declaration(key_).kind, bounds_in(model_, key_), findings_);
    annotate(value, part);
    if (!value.is_set()) return false;
    for (int sex = 0; sex < model_.sexes; ++sex) {
      for (int area = 0; area < model_.areas; ++area) {
        if (part.sex.value_or(sex) != sex || part.area.value_or(area) != area) continue;
        parameter_.by_group[model_.group(sex, area)] = value.by_group.front();
      }
    }
    return true;
  }

  bool read_sexes(const Node& map, Part part) {
    if (!om::varies_by_sex(key_)) return refuse(map, "this key cannot differ between the sexes");
    if (part.sex) return refuse(map, "is already within `by_sex`");
    if (is_faulty(model_.parameters[om::Key::sexes])) return false;
    if (model_.sexes != 2) return refuse(map, "needs two sexes; set stock.sexes to 2");
    if (!map.is_map()) {
      return refuse(map, "expected {female: ..., male: ...}, but found " + map.describe());
    }
    reject_unknown_keys(map, {"female", "male"}, findings_);
    bool whole = true;
    for (const int sex : {0, 1}) {
      const std::string name = part_name(sex, std::nullopt);
      const Node* node = map.find(name);
      if (node == nullptr) findings_.error(map.place_of(name), "is missing; give both sexes");
      whole = node != nullptr && read(*node, {sex, part.area}) && whole;
    }
    return whole;
  }

  bool read_areas(const Node& list, Part part) {
    if (!om::varies_by_area(key_)) return refuse(list, "this key cannot differ between areas");
    if (part.area) return refuse(list, "is already within `by_area`");
    if (is_faulty(model_.parameters[om::Key::areas])) return false;
    if (!list.is_list() || std::ssize(list.children) != model_.areas) {
      return refuse(list, fmt::format("expected a list of {}, one for each of stock.areas, but "
                                      "found {}",
                                      model_.areas, list.describe()));
    }
    bool whole = true;
    for (int area = 0; area < model_.areas; ++area) {
      whole = read(list.children[area], {part.sex, area}) && whole;
    }
    return whole;
  }

  om::Key key_;
  const om::Model& model_;
  om::Parameter& parameter_;
  Findings& findings_;
};

}  // namespace

om::Parameter read_by_group(const Node& map, om::Key key, const om::Model& model,
                            Findings& findings) {
  om::Parameter parameter{.stated = true, .place = map.place};
  parameter.by_group.resize(model.groups());
  if (!GroupReader(key, model, parameter, findings).read(map, {})) parameter.by_group.clear();
  return parameter;
}

}  // namespace seamark::input
