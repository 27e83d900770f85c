#include "input/study/metrics/criteria.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "input/study/metrics/parts.hpp"
#include "input/values.hpp"
#include "results/scoring/summary.hpp"

namespace seamark::input {
namespace {

/// Three times this, the most that Metric::path() makes of it, is within netCDF's limit.
constexpr std::size_t kLongestCriterionName = 80;

class CriteriaReader {
 public:
  CriteriaReader(const results::Layout& layout, Findings& findings)
      : layout_(layout), findings_(findings), measures_(results::built_in_measures()) {}

  results::Criteria read(const Node& root) {
    for (const Node& entry : entries(root, "metrics")) {
      if (!has_keys(entry, {"name", "label", "meaning", "why"})) continue;
      results::Metric metric = read_metric_definition(entry, layout_, findings_);
      metric.gloss = text_of(entry, "meaning");
      add_metric(entry, std::move(metric));
    }
    for (const Node& entry : entries(root, "objectives")) {
      if (has_keys(entry, {"name", "label", "meaning", "why", "metric", "at_least", "at_most"})) {
        add_objective(entry);
      }
    }
    if (const Node* report = root.find("report")) read_report(*report);
    return criteria_;
  }

 private:
  std::span<const Node> entries(const Node& root, const char* key) {
    const Node* list = root.find(key);
    if (list == nullptr || (!list->is_map() && !expect_list(*list, findings_))) return {};
    return list->children;
  }

  void read_report(const Node& report) {
    if (!expect_map(report, findings_)) return;
    reject_unknown_keys(report, {"metrics"}, findings_);
    const Node* list = report.find("metrics");
    if (list == nullptr || list->is_empty()) return;
    const std::vector<std::string> names = measure_names();
    std::vector<std::string>& featured = criteria_.featured.emplace();
    for (const Node& each : list->one_or_many()) {
      if (const auto choice = read_one_of(each, names, findings_))
        featured.push_back(names[*choice]);
    }
    if (featured.size() <= results::kMostFeatured) return;
    findings_.error(list->place,
                    fmt::format("names {} metrics, but a report features at most {} beside those "
                                "of the objectives; the others are in its full table",
                                featured.size(), results::kMostFeatured));
  }

  [[nodiscard]] std::vector<std::string> measure_names() const {
    std::vector<std::string> names;
    names.reserve(measures_.size());
    for (const results::Measure& measure : measures_) names.push_back(measure.name);
    return names;
  }

  bool has_keys(const Node& entry, std::vector<std::string> keys) {
    if (!expect_map(entry, findings_)) return false;
    keys.insert(keys.end(), metric_definition_keys().begin(), metric_definition_keys().end());
    reject_unknown_keys(entry, keys, findings_);
    return true;
  }

  std::string text_of(const Node& entry, const char* key) {
    const Node* node = entry.find(key);
    return node == nullptr ? "" : read_text(*node, findings_).value_or("");
  }

  static Place place_of_name(const Node& entry) {
    const Node* name = entry.find("name");
    return name != nullptr ? name->place : entry.place_of("name");
  }

  bool has_good_name(const Node& entry) {
    const std::string name = criterion_name(entry);
    const auto control = [](unsigned char letter) { return letter < ' '; };
    if (!name.empty() && name.size() <= kLongestCriterionName &&
        std::none_of(name.begin(), name.end(), control)) {
      return true;
    }
    findings_.error(place_of_name(entry), fmt::format("is required: one line of at most {} bytes",
                                                      kLongestCriterionName));
    return false;
  }

  bool add_metric(const Node& entry, results::Metric metric) {
    if (!has_good_name(entry)) return false;
    metric.name = criterion_name(entry);
    metric.label = text_of(entry, "label");
    const auto refuse = [&](const std::string& cause) {
      findings_.error(place_of_name(entry), "'" + metric.name + "' " + cause + "; choose another");
      return false;
    };
    for (const char* taken : {"mp", "sim", "year", "area", "sex", "fleet", "failed"}) {
      if (metric.name == taken) return refuse("is a built-in name");
    }
    for (const results::Metric& earlier : criteria_.metrics) {
      if (earlier.path() == metric.path()) return refuse("repeats the metric " + earlier.name);
    }
    for (const results::Measure& measure : measures_) {
      if (measure.name == metric.name) return refuse("is a built-in name");
    }
    measures_.push_back(results::measure_of(metric));
    criteria_.metrics.push_back(std::move(metric));
    return true;
  }

  /// The measure that an objective names or defines, or null after an error.
  const results::Measure* measure_for(const Node& entry) {
    const Node* named = entry.find("metric");
    if (named == nullptr && entry.find("quantity") == nullptr) {
      findings_.error(entry.place, "needs a `metric`, or a `quantity` to define one");
      return nullptr;
    }
    if (named == nullptr) {
      results::Metric metric = read_metric_definition(entry, layout_, findings_);
      const bool has_floor = entry.find("at_least") != nullptr;
      if (entry.find("better") == nullptr && has_floor != (entry.find("at_most") != nullptr)) {
        metric.higher_is_better = has_floor;
      }
      return add_metric(entry, std::move(metric)) ? &measures_.back() : nullptr;
    }
    for (const std::string& key : metric_definition_keys()) {
      if (const Node* node = entry.find(key)) {
        findings_.error(node->place, "defines a new metric, so it cannot go with `metric`");
      }
    }
    if (const Node* label = entry.find("label")) {
      findings_.error(label->place,
                      "is the title of a new metric, so it cannot go with `metric`; use `meaning`");
    }
    const std::optional<std::size_t> choice = read_one_of(*named, measure_names(), findings_);
    return choice && has_good_name(entry) ? &measures_[*choice] : nullptr;
  }

  /// A deadline beyond a metric's years would be met by a simulation that never gets there.
  void check_deadline(const results::Objective& objective, const Node& entry) {
    for (const results::Metric& metric : criteria_.metrics) {
      if (metric.name != objective.metric || metric.statistic != results::Statistic::first_year)
        continue;
      const int never = metric.never(layout_);
      if (layout_.projection_years.empty() || objective.at_most.value_or(0.0) < never) continue;
      findings_.error(entry.find("at_most")->place,
                      fmt::format("must be below {}, the score of a simulation that never meets "
                                  "the threshold; the first projection year counts as 1",
                                  never));
    }
  }

  void add_objective(const Node& entry) {
    const results::Measure* measure = measure_for(entry);
    const auto bar = [&](const char* key) -> std::optional<double> {
      const Node* node = entry.find(key);
      if (node == nullptr) return std::nullopt;
      if (measure == nullptr || !measure->is_probability) return read_number(*node, findings_);
      return read_number(*node, {0.0, 1.0}, findings_);
    };
    results::Objective objective{
        .name = criterion_name(entry), .at_least = bar("at_least"), .at_most = bar("at_most")};
    if (entry.find("at_least") == nullptr && entry.find("at_most") == nullptr) {
      findings_.error(entry.place, "needs `at_least` or `at_most`");
    }
    if (objective.at_least && objective.at_most && *objective.at_least > *objective.at_most) {
      findings_.error(entry.place_of("at_most"), "must not be less than `at_least`");
    }
    if (measure == nullptr) return;
    for (const results::Objective& earlier : criteria_.objectives) {
      if (earlier.name != objective.name) continue;
      findings_.error(place_of_name(entry),
                      "'" + earlier.name + "' is repeated; give each objective its own `name`");
    }
    objective.metric = measure->name;
    check_deadline(objective, entry);
    objective.meaning = measure->meaning + ": " + results::bar_in_words(objective);
    objective.gloss = text_of(entry, "meaning");
    if (!objective.gloss.empty())
      objective.meaning = objective.gloss + " (" + objective.meaning + ")";
    criteria_.objectives.push_back(std::move(objective));
  }

  const results::Layout& layout_;
  Findings& findings_;
  std::vector<results::Measure> measures_;
  results::Criteria criteria_;
};

}  // namespace

std::string criterion_name(const Node& entry) {
  if (const Node* name = entry.find("name")) return name->text;
  const Node* metric = entry.find("metric");
  return entry.name.empty() && metric != nullptr ? metric->text : entry.name;
}

results::Criteria read_criteria(const Node& root, const results::Layout& layout,
                                Findings& findings) {
  return CriteriaReader(layout, findings).read(root);
}

}  // namespace seamark::input
