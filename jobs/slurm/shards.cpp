#include "jobs/slurm/shards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include "core/errors.hpp"
#include "jobs/run/same_run.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {
namespace {

/// Sound shards of this run from nodes that round alike.
struct AlikeShards {
  results::Provenance provenance;
  std::vector<int> shards;
};

/// Adds the shard to those that are like it, or else says why it is not this shard of this run.
std::string sort_shard(const std::filesystem::path& file, results::Shard wanted,
                       results::Provenance expected, std::vector<AlikeShards>& groups) {
  try {
    const results::Shard found = results::checked_shard(file);
    if (found != wanted) return "it is " + found.name();
    const results::Reader reader(file, results::Expect::shard);
    const results::Provenance& its = reader.provenance();
    // The nodes need not be like this machine.
    const char* pinned = std::getenv("SEAMARK_VECTOR_WIDTH");
    if (pinned == nullptr || *pinned == '\0') expected.vector_width = its.vector_width;
    expected.maths_library = its.maths_library;
    expected.maths_routines = its.maths_routines;
    const std::string origin = other_origin(its, expected);
    if (!origin.empty()) return "it is from " + origin;
    auto group = std::find_if(groups.begin(), groups.end(), [&](const AlikeShards& each) {
      return other_arithmetic(its, each.provenance).empty();
    });
    if (group == groups.end()) group = groups.insert(group, {its, {}});
    group->shards.push_back(wanted.index);
    return "";
  } catch (const InputError& fault) {
    return "it " + fault.problems().front().cause;
  }
}

}  // namespace

std::vector<int> shards_to_submit(const Submission& submission, const results::Provenance& here,
                                  const std::set<int>& queued, Listener& listener) {
  std::vector<int> missing;
  const auto redo = [&](int index, const std::string& fault) {
    listener.warn(
        fmt::format("{} will be redone: {}", submission.shard_file(index).string(), fault));
    missing.push_back(index);
  };
  std::vector<AlikeShards> groups;
  for (int index = 1; index <= submission.shards; ++index) {
    if (queued.contains(index)) continue;
    const std::filesystem::path file = submission.shard_file(index);
    if (!std::filesystem::exists(file)) {
      missing.push_back(index);
    } else if (const std::string fault = sort_shard(file, {index, submission.shards}, here, groups);
               !fault.empty()) {
      redo(index, fault);
    }
  }

  // The largest group is kept, and in a tie the one that is like this machine.
  const auto merit = [&](const AlikeShards& group) {
    return std::pair(group.shards.size(), other_arithmetic(group.provenance, here).empty());
  };
  const auto kept =
      std::max_element(groups.begin(), groups.end(),
                       [&](const auto& a, const auto& b) { return merit(a) < merit(b); });
  for (const AlikeShards& group : groups) {
    if (&group == &*kept) continue;
    for (const int index : group.shards) {
      redo(index, "it is from " + other_arithmetic(group.provenance, kept->provenance));
    }
  }
  if (groups.size() > 1) {
    listener.note(fmt::format(
        "They need nodes like the one that ran shard {}, which sbatch's --constraint or --exclude "
        "can choose. If there are none, delete the other shards and submit again.",
        kept->shards.front()));
  }
  std::sort(missing.begin(), missing.end());
  return missing;
}

}  // namespace seamark::jobs
