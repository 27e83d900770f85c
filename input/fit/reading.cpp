#include "input/fit/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/names.hpp"
#include "input/import/assessment/assessment.hpp"

namespace seamark::input::fit {

Options::Options(const Node* map, const std::vector<std::string>& known, Findings& findings)
    : map_(map != nullptr && expect_map(*map, findings) ? map : nullptr), findings_(findings) {
  if (map_ != nullptr) reject_unknown_keys(*map_, known, findings);
}

const Node* Options::find(std::string_view key) const {
  const Node* node = map_ == nullptr ? nullptr : map_->find(key);
  return node != nullptr && !node->is_empty() ? node : nullptr;
}

Place Options::place(std::string_view key) const {
  if (const Node* node = find(key)) return node->place;
  return map_ == nullptr ? Place{.key = std::string(key)} : map_->place_of(key);
}

std::optional<double> Options::number(std::string_view key, const om::Bounds& bounds) const {
  const Node* node = find(key);
  return node == nullptr ? std::nullopt : read_number(*node, bounds, findings_);
}

std::optional<int> Options::whole(std::string_view key, int low, int high) const {
  const Node* node = find(key);
  return node == nullptr ? std::nullopt : read_whole(*node, {1.0 * low, 1.0 * high}, findings_);
}

std::optional<bool> Options::flag(std::string_view key) const {
  const Node* node = find(key);
  return node == nullptr ? std::nullopt : read_flag(*node, findings_);
}

std::optional<std::string> Options::text(std::string_view key) const {
  const Node* node = find(key);
  return node == nullptr ? std::nullopt : read_text(*node, findings_);
}

std::optional<int> Options::choice(std::string_view key,
                                   const std::vector<std::string>& words) const {
  const std::optional<std::string> word = text(key);
  if (!word) return std::nullopt;
  const auto found = std::ranges::find(words, *word);
  if (found != words.end()) return static_cast<int>(found - words.begin());
  findings_.error(place(key),
                  fmt::format("must be one of {}, but is '{}'{}", fmt::join(words, ", "), *word,
                              did_you_mean(*word, words)));
  return std::nullopt;
}

std::optional<age_model::Prior> Options::prior(std::string_view key,
                                               const om::Bounds& of_mean) const {
  const Node* node = find(key);
  if (node == nullptr) return std::nullopt;
  if (!node->is_list() || node->children.size() != 2) {
    findings_.error(node->place, "must be [mean, sd], but is " + node->describe());
    return std::nullopt;
  }
  const auto mean = read_number(node->children[0], of_mean, findings_);
  const auto sd = read_number(node->children[1], kPositive, findings_);
  if (!mean || !sd) return std::nullopt;
  return age_model::Prior{*mean, *sd};
}

std::optional<age_model::Span> Options::span(std::string_view key, int low, int high,
                                             int origin) const {
  const Node* node = find(key);
  if (node == nullptr) return std::nullopt;
  if (node->is_list() && node->children.empty()) return age_model::Span{};
  if (!node->is_list() || node->children.size() != 2) {
    findings_.error(node->place,
                    "must be [first, last], or [] for none, but is " + node->describe());
    return std::nullopt;
  }
  const auto first = read_whole(node->children[0], {1.0 * low, 1.0 * high}, findings_);
  const auto last =
      read_whole(node->children[1], {1.0 * first.value_or(low), 1.0 * high}, findings_);
  if (!first || !last) return std::nullopt;
  return age_model::Span{*first - origin, *last + 1 - origin};
}

// clang-format off
Reading::Reading(const Node& root, std::filesystem::path its_path, Findings& its_findings)
    : path(std::move(its_path)),
      findings(its_findings),
      options(&root,
              {"name", "preset", "data", "study", "years", "biology", "ages", "lengths",
               "M", "h", "SRrel", "sigmaR", "deviations", "estimate",
               "catch", "catch_sd", "maxF", "max_harvest", "selectivity", "fleets",
               "indices", "q_weighted", "length_bins", "length_likelihood", "pool_ends", "max_n",
               "weights", "nsim", "seed", "draws", "estimation_error"},
              findings),
      is_sca(options.choice("preset", {"RCM", "SCA"}) == 1) {}
// clang-format on

std::optional<std::filesystem::path> Reading::file(std::string_view key, const std::string& usual) {
  const Node* node = options.find(key);
  if (node != nullptr && !node->quoted && lower_case(node->text) == "false") return std::nullopt;
  const std::filesystem::path found = path.parent_path() / options.text(key).value_or(usual);
  stop_at_errors();
  if (std::error_code unknown; node == nullptr && (usual.empty() || !exists(found, unknown)))
    return std::nullopt;
  made.files.push_back(found);
  return found;
}

Table Reading::table(const std::filesystem::path& file, const std::vector<std::string>& roles) {
  return read_table(file, {}, roles, findings.warnings);
}

std::string Reading::suffix(int gear, int area) const {
  std::string name = spec.gears[gear].name;
  if (spec.areas > 1) name += fmt::format("{}{}", name.empty() ? "" : "_", area + 1);
  return name;
}

void require_plain_name(const Node& entry, Findings& findings) {
  if (importer::plain_name(entry.name, {}) == entry.name) return;
  findings.error(entry.place,
                 "a name must start with a letter, and have only letters, digits and _");
}

Values read_at_age(const Node& node, int ages, Findings& findings) {
  Values values = read_numbers(node, kShare, findings).value_or(Values{1.0});
  if (std::ssize(values) > ages) {
    findings.error(node.place, fmt::format("has {} values, but the ages run from 0 to {}",
                                           values.size(), ages - 1));
  } else if (values.empty() || std::ranges::max(values) == 0.0) {
    findings.error(node.place, "must be above 0 at some age");
  }
  values.resize(ages, values.empty() ? 1.0 : values.back());
  return values;
}

}  // namespace seamark::input::fit
