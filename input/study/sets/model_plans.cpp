#include "input/study/sets/model_plans.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "input/study/keys/study_keys.hpp"
#include "input/study/sets/set_size.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

using Plans = std::vector<ModelPlan>;

constexpr std::size_t kMostModels = 1000;
constexpr om::Bounds kModelWeights{1e-12, 1e12};
constexpr std::array<std::string_view, 10> kModelKeys{
    "stock", "fleet", "fleets",      "obs",       "imp",
    "cpars", "maxF",  "max_harvest", "tac_basis", "published"};

std::string joined_by(std::string_view glue, const std::string& left, const std::string& right) {
  return fmt::format("{}{}{}", left, left.empty() || right.empty() ? "" : glue, right);
}

/// The entry with this key, unless it is absent, null or NA.
const Node* given_in(const Node& map, std::string_view key) {
  const Node* node = map.find(key);
  return node != nullptr && !node->omitted ? node : nullptr;
}

/// The weight, reason and overrides of an entry or a level, which also takes the keys `known`.
ModelPlan read_variant(const Node& map, std::vector<std::string> known, Findings& findings) {
  ModelPlan plan{.record = {.weight = 1.0}, .place = map.place};
  known.insert(known.end(), {"weight", "why"});
  known.insert(known.end(), kModelKeys.begin(), kModelKeys.end());
  const std::vector<std::string> top = keys_of_section("");
  Node others = map;
  std::erase_if(others.children, [&](const Node& key) {
    const bool shared = std::count(top.begin(), top.end(), key.name) >
                        std::count(known.begin(), known.end(), key.name);
    if (shared) findings.error(key.place, "cannot differ here; it belongs at the top level");
    return shared;
  });
  reject_unknown_keys(others, known, findings);
  // A pooled model whose weight is NA must not quietly get 1.
  const Node* weight = map.find("weight");
  const Node* test = map.find("robustness");
  const bool is_test = test != nullptr && parse_flag(test->text).value_or(false);
  if (weight != nullptr && (!weight->omitted || (weight->not_available && !is_test))) {
    plan.record.weight = read_number(*weight, kModelWeights, findings).value_or(1.0);
  }
  if (const Node* why = given_in(map, "why"))
    plan.record.why = read_text(*why, findings).value_or("");
  plan.changes = {model_part(map)};
  return plan;
}

ModelPlan read_model_entry(const Node& entry, std::size_t position, Findings& findings) {
  ModelPlan plan = read_variant(entry, {"name", "base", "robustness"}, findings);
  plan.entry = entry;
  if (const Node* name = entry.find("name")) {
    plan.record.name = read_text(*name, findings).value_or("?");
  }
  plan.aliases = {plan.record.name, std::to_string(position)};
  if (plan.record.name.empty()) findings.error(entry.place, "needs a `name`");
  if (const Node* flag = given_in(entry, "robustness")) {
    plan.record.robustness = read_flag(*flag, findings).value_or(false);
  }
  if (plan.record.robustness) {
    plan.record.weight = 0.0;
    if (const Node* weight = given_in(entry, "weight")) {
      findings.error(weight->place, "a robustness test is never pooled, so it takes no weight");
    }
  }
  return plan;
}

Plans read_model_list(const Node& list, Findings& findings) {
  Plans plans;
  if (!expect_list(list, findings)) return plans;
  if (list.children.empty()) findings.error(list.place, "needs at least one model");
  for (const Node& entry : list.children) {
    if (entry.is_map()) {
      plans.push_back(read_model_entry(entry, plans.size() + 1, findings));
    } else {
      findings.error(entry.place,
                     "expected a model, such as {name: low_M, stock: {M: 0.1}}, "
                     "but found " +
                         entry.describe());
    }
  }
  return plans;
}

/// {stock: {M: value}} for the path "stock.M".
Node nest_under(std::string_view path, Node value) {
  const std::size_t dot = path.find('.');
  Node map{.type = Node::Type::map, .place = value.place};
  if (dot != std::string_view::npos) value = nest_under(path.substr(dot + 1), std::move(value));
  value.name = path.substr(0, dot);
  map.children.push_back(std::move(value));
  return map;
}

/// "0.1" for a number, "0.1-0.2" for a pair, and the position for anything longer.
std::string label_of_level(const Node& value, std::size_t position) {
  const std::vector<Node>& ends = value.children;
  if (value.is_list() && ends.size() == 2 && ends[0].is_scalar() && ends[1].is_scalar()) {
    return ends[0].text + "-" + ends[1].text;
  }
  return value.is_scalar() ? value.text : std::to_string(position);
}

Plans read_factor(const Node& factor, Findings& findings) {
  const std::size_t dot = factor.name.find('.');
  const bool listed = factor.is_list() && is_model_key(factor.name.substr(0, dot));
  Plans levels;
  if (factor.children.empty() || !(listed || factor.is_map())) {
    findings.error(
        factor.place,
        "expected named levels, as in `mortality: {low: {stock: {M: 0.1}}, high: "
        "{stock: {M: 0.2}}}`, or a model's key with values, as in `stock.M: [0.1, 0.2]`");
    return levels;
  }
  for (const Node& level : factor.children) {
    if (listed) {
      const std::string key = factor.name.substr(dot == std::string::npos ? 0 : dot + 1);
      const std::string name = key + "_" + label_of_level(level, levels.size() + 1);
      levels.push_back({.record = {.name = name, .weight = 1.0},
                        .place = level.place,
                        .changes = {nest_under(factor.name, level)}});
    } else if (expect_map(level, findings)) {
      levels.push_back(read_variant(level, {}, findings));
      levels.back().record.name = factor.name + "_" + level.name;
    }
  }
  return levels;
}

void refuse_too_many(std::size_t models, const Place& place) {
  if (models <= kMostModels) return;
  throw InputError(place, fmt::format("makes more than {} models", kMostModels));
}

/// Each pooled model at each level. Robustness tests stay as they are.
Plans cross_with(const Plans& plans, const Plans& levels, const Place& place) {
  const auto tests = static_cast<std::size_t>(std::count_if(
      plans.begin(), plans.end(), [](const ModelPlan& plan) { return plan.record.robustness; }));
  const std::size_t models = tests + (plans.size() - tests) * levels.size();
  refuse_too_many(models, place);
  SetSize size(models);
  Plans crossed;
  for (const ModelPlan& plan : plans) {
    if (plan.record.robustness) {
      crossed.push_back(plan);
      continue;
    }
    for (const ModelPlan& level : levels) {
      ModelPlan& point = crossed.emplace_back(plan);
      point.record.name = joined_by("_", plan.record.name, level.record.name);
      point.record.why = joined_by(" ", plan.record.why, level.record.why);
      point.record.weight *= level.record.weight;
      point.place = level.place;
      point.changes.push_back(level.changes.front());
      size.add({.children = point.changes}, place);
    }
  }
  return crossed;
}

void check_model_names(const Plans& plans, Findings& findings) {
  std::set<std::string> names;
  for (const ModelPlan& plan : plans) {
    const std::string& name = plan.record.name;
    if (std::any_of(name.begin(), name.end(), [](unsigned char each) { return each < ' '; })) {
      findings.error(plan.place, "a model's name must be one line of text");
    } else if (!name.empty() && !names.insert(name).second) {
      findings.error(plan.place, fmt::format("the model name '{}' is repeated", name));
    }
  }
}

}  // namespace

bool is_model_key(std::string_view name) {
  return std::find(kModelKeys.begin(), kModelKeys.end(), name) != kModelKeys.end();
}

Node model_part(Node map) {
  std::erase_if(map.children, [](const Node& key) { return !is_model_key(key.name); });
  return map;
}

std::vector<ModelPlan> plan_models(const Node& root) {
  Findings findings;
  Plans plans;
  if (const Node* list = root.find("models")) {
    refuse_too_many(list->children.size(), list->place);
    plans = read_model_list(*list, findings);
  }
  if (const Node* grid = root.find("grid"); grid != nullptr && expect_map(*grid, findings)) {
    if (grid->children.empty()) findings.error(grid->place, "needs at least one factor");
    const auto is_test = [](const ModelPlan& plan) { return plan.record.robustness; };
    if (std::all_of(plans.begin(), plans.end(), is_test)) {
      plans.insert(plans.begin(), {.record = {.weight = 1.0}, .place = grid->place});
    }
    for (const Node& factor : grid->children) {
      refuse_too_many(factor.children.size(), factor.place);
      plans = cross_with(plans, read_factor(factor, findings), factor.place);
    }
  }
  check_model_names(plans, findings);
  throw_if_any(findings.errors);
  return plans;
}

}  // namespace seamark::input
