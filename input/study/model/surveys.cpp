#include "input/study/model/surveys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "core/names.hpp"
#include "input/fishery/names.hpp"
#include "input/study/keys/survey_keys.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

void check_survey_name(const Node& node, Findings& findings) {
  // The axes of the results file, and the words that mark a value's form when files are merged.
  const std::set<std::string> reserved{"year",     "mp",        "sim",    "value",
                                       "normal",   "file",      "by_sex", "by_area",
                                       "by_fleet", "by_survey", "why",    "stand_in"};
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto allowed = [&](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '_'; };
  const std::string& name = node.name;
  if (name.empty() || !is_letter(name.front()) || !std::all_of(name.begin(), name.end(), allowed)) {
    findings.error(node.place,
                   "a survey's name starts with a letter, and takes only letters, digits and _");
  } else if (reserved.contains(name) || parse_flag(name)) {
    findings.error(node.place, "this word has another meaning; give the survey another name");
  }
}

/// The position of the word among the choices. It is 0 if the key is omitted, or after an error.
int read_survey_word(const Node* node, const std::vector<std::string>& choices,
                     Findings& findings) {
  const std::optional<std::string> word =
      node != nullptr ? read_text(*node, findings) : std::nullopt;
  if (!word) return 0;
  const auto found = std::find(choices.begin(), choices.end(), *word);
  if (found != choices.end()) return static_cast<int>(found - choices.begin());
  findings.error(node->place,
                 fmt::format("expected one of {}, but found {}{}", fmt::join(choices, ", "),
                             node->describe(), did_you_mean(*word, choices)));
  return 0;
}

const om::Bounds& survey_bounds(std::string_view name) {
  return std::ranges::find(survey_keys(), name, &StudyKey::name)->bounds;
}

std::vector<int> read_survey_areas(const Node* node, int count, Findings& findings) {
  std::vector<int> areas(node == nullptr ? count : 0);
  std::iota(areas.begin(), areas.end(), 0);
  if (node == nullptr) return areas;
  if (node->one_or_many().empty()) findings.error(node->place, "needs at least one area");
  for (const Node& entry : node->one_or_many()) {
    const std::optional<int> area = read_whole(entry, {1, static_cast<double>(count)}, findings);
    if (!area) continue;
    if (std::find(areas.begin(), areas.end(), *area - 1) != areas.end()) {
      findings.error(entry.place, fmt::format("area {} is repeated", *area));
    }
    areas.push_back(*area - 1);
  }
  std::sort(areas.begin(), areas.end());
  return areas;
}

std::vector<double> read_selectivity_at_age(const Node& node, int ages, Findings& findings) {
  std::optional<std::vector<double>> values =
      read_numbers(node, survey_bounds("selectivity"), findings);
  if (!values || ages == 0) return {};
  if (std::ssize(*values) > ages) {
    findings.error(node.place, fmt::format("has {} values, but the ages from 0 to maxage make {}",
                                           values->size(), ages));
  } else if (std::ranges::none_of(*values, [](double value) { return value > 0.0; })) {
    findings.error(node.place, "selects no age; at least one value must be above 0");
  } else {
    const double oldest = values->back();
    values->resize(ages, oldest);
  }
  return *values;
}

void read_drawn_survey_keys(const Node& node, om::Survey& survey, Findings& findings) {
  for (const StudyKey& key : survey_keys()) {
    if (!key.form.empty()) continue;
    const std::string name(key.name);
    const Node* given = node.find(name);
    if (given == nullptr) {
      if (!key.fallback.empty())
        survey.drawn[name] = fixed_at(std::stoi(std::string(key.fallback)));
      continue;
    }
    const om::Kind kind = name == "beta" ? om::Kind::log_drawn : om::Kind::drawn;
    const om::Parameter read = read_parameter(*given, kind, key.bounds, findings);
    if (read.is_set()) survey.drawn[name] = read.by_group.front();
    if (read.stand_in) survey.stand_ins.emplace_back(given->place.key, read.why);
  }
}

/// A curve needs both of its lengths, and they must be in order in every simulation.
void check_survey_lengths(const Node& node, const om::Survey& survey, const char* shorter,
                          const char* longer, Findings& findings) {
  for (const char* key : {shorter, longer}) {
    if (node.find(key) != nullptr) continue;
    findings.error(node.place_of(key),
                   fmt::format("is missing; this curve needs both {} and {}", shorter, longer));
  }
  const auto low = survey.drawn.find(shorter);
  const auto high = survey.drawn.find(longer);
  if (low == survey.drawn.end() || high == survey.drawn.end()) return;
  if (low->second.high <= high->second.low) return;
  findings.error(node.find(shorter)->place,
                 fmt::format("can be {}, which is above the least {} of {}", low->second.high,
                             longer, high->second.low));
}

void read_survey_selectivity(const Node& node, int ages, om::Survey& survey, Findings& findings) {
  const auto has = [&](const char* key) { return node.find(key) != nullptr; };
  const bool limbs = has("L5") || has("LFS") || has("Vmaxlen");
  const bool logistic = has("SL50") || has("SL95");
  if ((limbs && logistic) || (has("selectivity") && (limbs || logistic))) {
    findings.error(node.place,
                   "has more than one selectivity; keep `selectivity`, or L5, LFS and Vmaxlen, or "
                   "SL50 and SL95");
  } else if (limbs) {
    check_survey_lengths(node, survey, "L5", "LFS", findings);
  } else if (logistic) {
    check_survey_lengths(node, survey, "SL50", "SL95", findings);
  } else if (const Node* at_age = node.find("selectivity")) {
    survey.selectivity = read_selectivity_at_age(*at_age, ages, findings);
  } else {
    survey.selectivity.assign(ages, 1.0);
  }
}

}  // namespace

om::Survey read_survey(const Node& node, const om::Model& model, Findings& findings) {
  om::Survey survey{.name = node.name, .place = node.place};
  check_survey_name(node, findings);
  if (!expect_map(node, findings)) return survey;
  std::vector<std::string> known;
  for (const StudyKey& key : survey_keys()) known.emplace_back(key.name);
  reject_unknown_keys(node, known, findings);
  std::string why;
  bool stand_in = false;
  read_annotations(node, why, stand_in, findings);
  if (stand_in) survey.stand_ins.emplace_back(node.place.key, why);

  survey.of = static_cast<om::Survey::Of>(
      1 + read_survey_word(node.find("of"), {"total", "spawning", "vulnerable"}, findings));
  survey.in_numbers = read_survey_word(node.find("units"), {"weight", "numbers"}, findings) == 1;
  if (const Node* timing = node.find("timing")) {
    survey.all_year = timing->text == "all_year";
    survey.timing = survey.all_year
                        ? 0.5
                        : read_number(*timing, survey_bounds("timing"), findings).value_or(0.0);
  }
  survey.areas = read_survey_areas(node.find("areas"), model.areas, findings);
  survey.made = read_survey_years(node.find("years"), model, findings);
  read_drawn_survey_keys(node, survey, findings);
  read_survey_selectivity(node, model.ages, survey, findings);
  return survey;
}

void read_surveys(const Node& root, om::Model& model, Findings& findings) {
  const Node* obs = root.find("obs");
  const Node* named = obs != nullptr ? obs->find("surveys") : nullptr;
  if (named == nullptr || !expect_map(*named, findings)) return;
  std::set<std::string> seen;
  for (const Node& node : named->children) {
    model.surveys.push_back(read_survey(node, model, findings));
    if (seen.insert(row_key(node.name)).second) continue;
    findings.error(node.place,
                   "differs from another survey's name only in case or _, so a data file could not "
                   "tell them apart");
  }
}

}  // namespace seamark::input
