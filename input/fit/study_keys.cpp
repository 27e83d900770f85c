#include "input/fit/study_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/fit/study_biology.hpp"

namespace seamark::input::fit {

StudyKeys::StudyKeys(Reading& reading)
    : reading_(reading),
      model_(central_model(reading.made.study.value_or(mse::Study{}).model)),
      central_(model_, 1, 0, 0) {}

const Node* StudyKeys::entry(const std::string& key) const {
  const Node* listed = reading_.options.find("estimate");
  return listed != nullptr && listed->is_map() ? listed->find(key) : nullptr;
}

StudyKeys::Division StudyKeys::division(const std::string& key, int fleet) const {
  const Specification& spec = reading_.spec;
  const Node* own = entry(key);
  Division division;
  if (const Node* by = own != nullptr && own->is_map() ? own->find("by") : nullptr) {
    for (const Node& word : by->one_or_many()) {
      if (word.text != "sex" && word.text != "area")
        reading_.findings.error(word.place, "must be sex or area, but is " + word.describe());
      (word.text == "sex" ? division.by_sex : division.by_area) = true;
    }
    return division;
  }
  const Values values = values_by_group(central_, key, fleet, spec);
  for (int g = 0; g < spec.group_count(); ++g) {
    division.by_sex = division.by_sex || values[g] != values[g % spec.areas];
    division.by_area = division.by_area || values[g] != values[g - g % spec.areas];
  }
  return division;
}

age_model::ByGroup StudyKeys::coefficients(const std::string& key, int fleet,
                                           const Division& division, bool estimated) const {
  const Specification& spec = reading_.spec;
  const Options options(entry(key), {"sd", "by"}, reading_.findings);
  const std::optional<double> sd = options.number("sd", kPositive);
  if (estimated && fleet < 0 && options.find("sd") == nullptr)
    reading_.findings.error(options.place("sd"),
                            "is missing; growth is estimated about the study's values");
  const Values values = values_by_group(central_, key, fleet, spec);
  age_model::ByGroup made{.labels = {}};
  for (int g = 0; g < spec.group_count(); ++g) {
    const char* const sex = g < spec.areas ? "female" : "male";
    const std::string label = age_model::joined_name(
        {division.by_sex && spec.sexes > 1 ? sex : "",
         division.by_area && spec.areas > 1 ? std::to_string(g % spec.areas + 1) : ""});
    const auto position = std::ranges::find(made.labels, label) - made.labels.begin();
    made.of_group.push_back(static_cast<int>(position));
    if (position < std::ssize(made.labels)) continue;
    made.labels.push_back(label);
    // A scale of 1 is the standard for the others, and a weight of 0 means that there is no dome.
    const bool is_standard =
        (key == "sel_scale" && values[g] == 1.0) || (key == "dome_weight" && values[g] == 0.0);
    made.distinct.push_back({values[g], estimated && !is_standard});
    if (sd) made.distinct.back().prior = {values[g], *sd};
  }
  return made;
}

age_model::ByGroup StudyKeys::coefficients(const std::string& key, int fleet) const {
  return coefficients(key, fleet, lists(key) ? division(key, fleet) : Division{true, true},
                      lists(key));
}

age_model::Keys StudyKeys::growth() const {
  age_model::Keys keys;
  for (const std::string& key : kGrowthKeys) keys[key] = coefficients(key, -1);
  return keys;
}

void StudyKeys::put_curve(int position, bool has_samples, age_model::Gear& gear) const {
  const om::Parameters& own = model_.fleets[position].parameters;
  if (own[om::Key::SelYears].is_set()) {
    throw InputError(own[om::Key::SelYears].place,
                     "a fit has one curve for each fleet; give it as the fit's `selectivity`");
  }
  const bool is_logistic = own[om::Key::SL50].is_set();
  gear.form = is_logistic ? age_model::Gear::Form::logistic_length : age_model::Gear::Form::gear;
  const std::array<std::string, 2> limb{is_logistic ? "SL50" : "L5", is_logistic ? "SL95" : "LFS"};
  const Division lower = division(limb[0], position);
  const Division upper = division(limb[1], position);
  const bool by_default = has_samples && reading_.options.find("estimate") == nullptr;
  for (const std::string& key : limb) {
    gear.keys[key] =
        coefficients(key, position, {lower.by_sex || upper.by_sex, lower.by_area || upper.by_area},
                     has_samples && (by_default || lists(key)));
  }
  for (const char* key : {"Vmaxlen", "dome_weight", "dome_peak", "dome_width", "sel_scale",
                          "sel_small_median", "sel_small_length", "sel_kink_length"}) {
    const om::Parameter& stated =
        own[std::ranges::find(om::declarations(), std::string_view(key), &om::Declaration::name)
                ->key];
    const bool applies =
        std::string_view(key) == "Vmaxlen" ? !is_logistic : stated.stated || !stated.given.empty();
    if (!applies || std::isnan(values_by_group(central_, key, position, reading_.spec).front()))
      continue;
    gear.keys[key] = has_samples ? coefficients(key, position)
                                 : coefficients(key, position, {true, true}, false);
  }
  if (!is_logistic) {
    gear.keys["Linf"] = reading_.spec.growth.at("Linf");
    for (age_model::Coefficient& each : gear.keys["Linf"].distinct) each.estimated = false;
  }
}

}  // namespace seamark::input::fit
