#include "input/study/keys/schema.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "input/study/keys/schema_values.hpp"
#include "input/study/keys/study_keys.hpp"
#include "input/study/keys/survey_keys.hpp"
#include "input/study/metrics/parts.hpp"
#include "input/study/sets/model_plans.hpp"
#include "om/model/given_arrays.hpp"
#include "om/model/regimes.hpp"

namespace seamark::input::schema {
namespace {

constexpr om::Bounds kNotNegative{0, HUGE_VAL};
constexpr om::Bounds kCalendarYears{-9999, 99999};

/// Gives exactly the keys that the reader takes. One that `forms` lacks may have any value.
Schema keys_named(const std::vector<std::string>& names, const Schema& forms) {
  Schema keys = Schema::object();
  for (const std::string& name : names) keys[name] = forms.value(name, Schema::object());
  return keys;
}

/// R writes an empty map as [].
Schema or_empty_list(Schema map) {
  map["type"].push_back("array");
  map["maxItems"] = 0;
  return map;
}

/// A list of entries, a lone one, or a map of columns; or else one of the maps in `others`.
Schema entries_of(const Schema& entry, Schema others = Schema::array()) {
  Schema list = list_of(entry);
  list["type"] = either(list, entry).at("type");
  Schema columns = map_of(list_of(true));
  columns["additionalProperties"]["type"] = "array";
  others.insert(others.end(), {entry, columns});
  list["if"] = {{"type", "object"}};
  list["then"] = {{"anyOf", others}};
  return list;
}

Schema closures() {
  Schema closure =
      annotated({{"from", described("The first calendar year.", whole(kCalendarYears))},
                 {"area", described("The area, counted from 1.", whole({1, HUGE_VAL}))},
                 {"open", described("The share of the area that can be fished.", number({0, 1}))}});
  closure["required"] = Schema::array({"from", "area", "open"});
  return described("Areas that are closed to fishing, wholly or in part.", entries_of(closure));
}

Schema drawn_survey_key(const om::Bounds& bounds) {
  const Schema bare = either(number(bounds), pair_of(number(bounds)));
  return either(bare, annotated({{"value", described("The value.", bare)},
                                 {"normal", described("[mean, sd].", pair_of(number()))},
                                 {"within", described("[low, high].", pair_of(number()))}}));
}

Schema surveys() {
  const Schema year = whole(kCalendarYears);
  const Schema run = map_with({{"from", described("The first year.", year)},
                               {"to", described("The last year.", year)},
                               {"every", described("The step, in years.", whole({1, HUGE_VAL}))}});
  const Schema forms{{"of", choice(Schema::array({"total", "spawning", "vulnerable"}))},
                     {"units", choice(Schema::array({"weight", "numbers"}))},
                     {"timing", {{"anyOf", {number({0, 1}), choice(Schema::array({"all_year"}))}}}},
                     {"areas", one_or_list(whole({1, HUGE_VAL}))},
                     {"years", one_or_list(either(year, run))},
                     {"selectivity", one_or_list(number({0, 1}))},
                     {"why", text()},
                     {"stand_in", flag()}};
  Schema keys;
  for (const StudyKey& key : survey_keys()) {
    const std::string name(key.name);
    keys[name] =
        described(key.meaning, key.form.empty() ? drawn_survey_key(key.bounds) : forms.at(name));
  }
  return described(kSurveysKey.meaning, or_empty_list(map_of(or_empty_list(map_with(keys)))));
}

Schema regimes() {
  Schema keys{{"from", described("The first calendar year.", whole(kCalendarYears))}};
  for (const om::Shiftable& quantity : om::kShiftables)
    keys[std::string(quantity.key)] = described(quantity.meaning, number(om::kRegimeBounds));
  Schema regime = annotated(keys);
  regime["required"] = Schema::array({"from"});
  return described("Lasting shifts in recruitment, natural mortality or growth.",
                   entries_of(regime));
}

Schema section(std::string_view name) {
  Schema forms{{"closures", closures()}, {"regimes", regimes()}, {"surveys", surveys()}};
  for (const om::Declaration& key : om::declarations()) {
    forms[std::string(key.name)] = defined(key.name);
  }
  return or_empty_list(map_with(keys_named(keys_of_section(name), forms)));
}

/// The values themselves, the name of a file that has them, or a map that divides them.
Schema given_as(const Schema& values, const std::vector<const char*>& divisions) {
  Schema file = text();
  file["pattern"] = "[.][A-Za-z][A-Za-z0-9]+$";
  Schema forms = Schema::array({values, file});
  for (const char* division : divisions) forms.push_back(map_with({{division, Schema::object()}}));
  return {{"anyOf", forms}};
}

Schema given_values() {
  Schema forms = Schema::object();
  for (const om::Declaration& key : om::declarations()) {
    forms[std::string(key.name)] =
        described(key.meaning, given_as(one_or_list(number(key.bounds)), {}));
  }
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    forms[std::string(series.name)] = described(
        series.meaning, given_as(list_of(one_or_list(number(series.bounds))), {"by_fleet"}));
  }
  for (const om::ArrayDeclaration& array : om::kAgeArrays) {
    const Schema row = one_or_list(number(array.bounds));
    const Schema values =
        list_of(list_of(array.shape == om::ArrayShape::movement ? list_of(row) : row));
    forms[std::string(array.name)] =
        described(array.meaning, given_as(values, {"by_fleet", "by_survey", "by_sex", "by_area"}));
  }
  return or_empty_list(map_with(keys_named(keys_of_section("cpars"), forms)));
}

Schema published() {
  const Schema figure =
      either(number(kNotNegative),
             map_with({{"value", number(kNotNegative)}, {"fitted", flag()}, {"why", text()}}));
  Schema keys{
      {"year", described("The year that RY and ssb_ratio look ahead to.", whole(kCalendarYears))}};
  for (const char* name : {"RY", "SSB0", "depletion", "MSY", "ssb_ratio"}) keys[name] = figure;
  return map_with(keys);
}

Schema limits() {
  const auto limit = [](std::string_view meaning, const Schema& value) {
    return described(meaning, one_or_list(value));
  };
  return map_with(
      {{"max_rise", limit("The largest rise in advice, as a share.", number(kNotNegative))},
       {"max_fall", limit("The largest fall in advice, as a share.", number({0, 1}))},
       {"min_tac", limit("A floor on the TAC.", number(kNotNegative))},
       {"max_tac", limit("A ceiling on the TAC.", number(kNotNegative))},
       {"carry_over",
        limit("The largest share of a quota that may be left to the next year.", number({0, 1}))},
       {"lag", limit("The data lag: how many of the latest years of data are withheld.",
                     whole(kNotNegative))},
       {"interval", limit("The procedure's own management interval, in years.",
                          whole(study_key("interval").bounds))},
       {"start",
        limit("The calendar year of the procedure's first advice.", whole(kCalendarYears))},
       {"fleets", limit("The fleets to which the advice applies.", text())}});
}

Schema procedure() {
  // A plugin may also have a parameter of this name.
  Schema survey = one_or_list(either(number(), flag()));
  survey.erase("pattern");  // Which allows only the words of a flag.
  Schema entry =
      map_with({{"name", described("The label in the results.", text())},
                {"use", described("A procedure that `seamark mp list` shows.", text())},
                {"library", described("The plugin that provides the procedure.", text())},
                {"script", described("The R or Python file that defines the procedure.", survey)},
                {"why", described("Why it is tested.", text())},
                {"survey", described("The survey that stands in for its index.", survey)},
                {"limits", described("Limits on the procedure's advice and data.",
                                     or_empty_list(limits()))}});
  // Only a script's arguments may be text.
  entry.erase("additionalProperties");
  entry["if"] = {{"required", {"script"}}};
  Schema compiled = entry;
  compiled.erase("if");
  compiled.erase("type");
  compiled["additionalProperties"] =
      described("A parameter of the procedure.", one_or_list(either(number(), flag())));
  entry["else"] = compiled;
  return either(text(), entry);
}

/// A list of metrics or objectives, or a map of them by name.
Schema criteria(const Schema& own_keys) {
  Schema years = either(either(whole(kCalendarYears), text()), pair_of(whole(kCalendarYears)));
  years["pattern"] = "^-?[0-9]+ *- *-?[0-9]+$";
  Schema quantity = text();
  quantity["examples"] = {"ssb_ssb0", "ssb_ssbmsy", "f_fmsy", "ssb", "landings", "tac", "effort"};
  Schema across = either(text(), number({0, 1, true, true}));
  across["pattern"] = "^(mean|median)$";
  Schema keys = keys_named(
      metric_definition_keys(),
      {{"quantity", described("A projected series, or a named ratio.", quantity)},
       {"relative_to", described("A reference point, unfished or last_historical_year.", text())},
       {"area", described("The area, for a quantity by area.", whole({1, HUGE_VAL}))},
       {"sex", described("The sex, for a quantity by sex.", text())},
       {"fleet", described("The fleet, for a quantity by fleet.", text())},
       {"years", described("A year of the projection, or [first, last].", years)},
       {"calendar_years", described("A calendar year, or [first, last].", years)},
       {"statistic", described("How the years are summarised.", choice(statistic_names()))},
       {"above", described("A threshold to be above.", number())},
       {"below", described("A threshold to be below.", number())},
       {"across", described("Over simulations: mean, median or a quantile.", across)},
       {"better", described("Which way is good.", choice(Schema::array({"higher", "lower"})))}});
  keys["name"] = described("The label in the results.", text());
  keys["label"] = described("A short title for charts and tables.", text());
  keys["meaning"] = described("What it means, for reports.", text());
  keys["why"] = described("Why it was chosen.", text());
  keys.update(own_keys);
  return entries_of(map_with(keys), Schema::array({map_of(map_with(keys))}));
}

Schema objectives() {
  return criteria(
      {{"metric", described("A built-in metric, or one of your own.", text())},
       {"at_least", described("The lowest value that meets the objective.", number())},
       {"at_most", described("The highest value that meets the objective.", number())}});
}

/// The keys of a model, or of a level of a grid.
Schema variant_keys() {
  Schema keys{{"weight", described("Its weight when pooled.", number({0, HUGE_VAL, true}))},
              {"why", described("Text for reports.", text())}};
  for (const StudyKey& key : study_keys()) {
    if (is_model_key(key.name))
      keys[std::string(key.name)] = defined("study." + std::string(key.name));
  }
  return keys;
}

Schema model() {
  Schema keys = variant_keys();
  keys["name"] = described("The model's name, unique in the study.", text());
  keys["base"] = described("Files that give this model's keys.", one_or_list(text()));
  keys["robustness"] = described("Whether it is reported but never pooled.", flag());
  Schema entry = map_with(keys);
  entry["required"] = Schema::array({"name"});
  return entry;
}

/// The top-level keys that are not plain numbers.
Schema top_level_forms() {
  return {
      {"name", text()},
      {"description", text()},
      {"base", one_or_list(text())},
      {"weight_unit", text()},
      {"length_unit", text()},
      {"nsim", whole(study_key("nsim").bounds)},
      {"proyears", whole(study_key("proyears").bounds)},
      {"interval", whole(study_key("interval").bounds)},
      {"data", text()},
      {"interim",
       or_empty_list(map_of(either(number(kNotNegative), map_of(number(kNotNegative)))))},
      {"reps", whole(study_key("reps").bounds)},
      {"seed", whole(kNotNegative)},
      {"tac_basis", choice(Schema::array({"landings", "removals"}))},
      {"store", one_or_list(text())},
      {"plugins", one_or_list(text())},
      {"stock", section("stock")},
      {"fleet", section("fleet")},
      {"fleets", either(text(), map_of(defined("study.fleet")))},
      {"obs", section("obs")},
      {"imp", section("imp")},
      {"cpars", given_values()},
      {"models", entries_of(model())},
      {"grid", map_of(either(either(text(), list_of(true)),
                             map_of(or_empty_list(map_with(variant_keys())))))},
      {"published", or_empty_list(published())},
      {"procedures", entries_of(procedure())},
      {"metrics", criteria(Schema::object())},
      {"objectives", objectives()},
      {"report", map_with({{"metrics", described("Up to four metrics.", one_or_list(text()))}})}};
}

Schema study() {
  Schema root{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", "Seamark study"},
              {"type", "object"},
              {"additionalProperties", false}};
  const Schema forms = top_level_forms();
  Schema definitions;
  for (const StudyKey& key : study_keys()) {
    const std::string name(key.name);
    const Schema otherwise = key.form.empty() ? number(key.bounds) : Schema::object();
    root["properties"][name] = defined("study." + name);
    definitions["study." + name] = described(key.meaning, forms.value(name, otherwise));
  }
  for (const om::Declaration& key : om::declarations()) {
    if (key.kind != om::Kind::bias) definitions[std::string(key.name)] = parameter(key);
  }
  root["definitions"] = definitions;
  return root;
}

}  // namespace
}  // namespace seamark::input::schema

namespace seamark::input {

std::string study_schema() { return schema::study().dump(1) + "\n"; }

std::vector<std::pair<std::string, std::string>> criteria_key_meanings() {
  const auto keys = schema::objectives().at("items").at("properties");
  std::vector<std::pair<std::string, std::string>> meanings;
  for (const auto& [name, form] : keys.items()) meanings.emplace_back(name, form.at("description"));
  return meanings;
}

}  // namespace seamark::input
