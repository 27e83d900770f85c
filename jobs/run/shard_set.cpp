#include "jobs/run/shard_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/errors.hpp"
#include "jobs/run/same_run.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {
namespace {

/// The sound shards that come from one run.
struct ShardFamily {
  results::Provenance provenance;
  int count = 0;
  std::multimap<int, std::string> paths;  ///< By shard.

  /// Why a shard of the other family is not one of this, or "".
  [[nodiscard]] std::string disowns(const ShardFamily& other) const {
    std::string origin = other_origin(other.provenance, provenance);
    if (!origin.empty() || other.count == count) return origin;
    return fmt::format("a run in {} shards, not {}", other.count, count);
  }
};

void add_to_family(const std::string& path, std::vector<ShardFamily>& families) {
  const results::Shard shard = results::checked_shard(path);
  ShardFamily alone{results::Reader(path, results::Expect::shard).provenance(), shard.count, {}};
  auto family = std::find_if(families.begin(), families.end(),
                             [&](const ShardFamily& each) { return each.disowns(alone).empty(); });
  if (family == families.end()) family = families.insert(family, std::move(alone));
  family->paths.emplace(shard.index, path);
}

}  // namespace

std::vector<std::string> shards_in_order(const std::vector<std::string>& paths,
                                         const std::string& output) {
  Problems problems;
  std::vector<ShardFamily> families;
  for (const std::string& path : paths) {
    try {
      add_to_family(path, families);
    } catch (const InputError& fault) {
      problems.insert(problems.end(), fault.problems().begin(), fault.problems().end());
    }
  }
  if (families.empty()) throw InputError(problems);

  // The largest family is taken to be the run that was meant.
  const ShardFamily& meant = *std::max_element(
      families.begin(), families.end(),
      [](const ShardFamily& a, const ShardFamily& b) { return a.paths.size() < b.paths.size(); });
  for (const ShardFamily& family : families) {
    if (&family == &meant) continue;
    const std::string cause = fmt::format("does not belong with {}, because it is from {}",
                                          meant.paths.begin()->second, meant.disowns(family));
    for (const auto& [index, path] : family.paths) problems.push_back({{path}, cause});
  }
  std::vector<std::string> ordered;
  std::vector<int> missing;
  for (int index = 1; index <= meant.count; ++index) {
    auto [at, end] = meant.paths.equal_range(index);
    if (at == end) {
      missing.push_back(index);
      continue;
    }
    ordered.push_back(at->second);
    while (++at != end) {
      problems.push_back({{at->second},
                          fmt::format("{} is repeated: it was already given as {}",
                                      results::Shard{index, meant.count}.name(), ordered.back())});
    }
  }
  if (!missing.empty()) {
    const bool one = missing.size() == 1;
    problems.push_back({{output},
                        fmt::format("{} {} of {} {} missing", one ? "shard" : "shards",
                                    number_ranges(missing), meant.count, one ? "is" : "are")});
  }
  throw_if_any(problems);
  return ordered;
}

std::string number_ranges(const std::vector<int>& numbers) {
  std::string text;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const int first = numbers[i];
    while (i + 1 < numbers.size() && numbers[i + 1] == numbers[i] + 1) ++i;
    if (!text.empty()) text += ',';
    text += first == numbers[i] ? std::to_string(first) : fmt::format("{}-{}", first, numbers[i]);
  }
  return text;
}

}  // namespace seamark::jobs
