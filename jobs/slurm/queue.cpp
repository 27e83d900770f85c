#include "jobs/slurm/queue.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <string_view>
#include <system_error>

#include "formats/cell_text.hpp"
#include "jobs/run/shard_set.hpp"
#include "jobs/slurm/program.hpp"
#include "jobs/slurm/sbatch.hpp"

namespace seamark::jobs {
namespace {

// A script's path may hold any character, even a new line, so each entry stands between marks.
constexpr std::string_view kEntryStart = "<seamark|";
constexpr std::string_view kEntryEnd = "|seamark>\n";

struct QueueEntry {
  std::string job;
  std::string task;
  std::string state;
  std::string script;
};

[[noreturn]] void refuse_queue_text(std::string_view text) {
  throw UnreadableQueue("squeue gave a line that was not asked for: " +
                        quoted_cell(std::string(text.substr(0, text.find('\n')))));
}

std::string ask_squeue(const Submission& submission) {
  std::vector<std::string> command{"squeue",
                                   "--noheader",
                                   "--all",
                                   "--array",
                                   fmt::format("--user={}", getuid()),
                                   fmt::format("--format={}%F|%K|%T|%o|seamark>", kEntryStart)};
  for (const std::string& option : cluster_options(submission.sbatch_options))
    command.push_back(option);
  std::optional<SlurmReply> reply = run_slurm_program(std::move(command));
  if (!reply) throw UnreadableQueue("squeue was not found");
  if (!reply->succeeded) throw UnreadableQueue("squeue failed, and its own message is above");
  return std::move(reply->output);
}

std::vector<QueueEntry> queue_entries(std::string_view text) {
  std::vector<QueueEntry> entries;
  while (!text.empty()) {
    if (text.starts_with('\n') || text.starts_with("CLUSTER:")) {
      text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
      continue;
    }
    const std::size_t end = text.find(kEntryEnd);
    if (!text.starts_with(kEntryStart) || end == std::string_view::npos) refuse_queue_text(text);
    std::string_view rest = text.substr(kEntryStart.size(), end - kEntryStart.size());
    QueueEntry& entry = entries.emplace_back();
    for (std::string* field : {&entry.job, &entry.task, &entry.state}) {
      const std::size_t bar = rest.find('|');
      if (bar == std::string_view::npos) refuse_queue_text(text);
      *field = rest.substr(0, bar);
      rest.remove_prefix(bar + 1);
    }
    // The number goes into commands.
    if (entry.job.empty() || entry.job.find_first_not_of("0123456789") != std::string::npos)
      refuse_queue_text(text);
    entry.script = rest;
    text.remove_prefix(end + kEntryEnd.size());
  }
  return entries;
}

/// The folder may be gone, or have been reached by another path.
bool is_same_script(const std::filesystem::path& queued, const std::filesystem::path& ours) {
  if (queued.filename() != ours.filename()) return false;
  std::error_code unreachable;
  return queued.lexically_normal() == ours.lexically_normal() ||
         std::filesystem::equivalent(queued.parent_path(), ours.parent_path(), unreachable);
}

int shard_of_entry(const QueueEntry& entry) {
  int shard = 0;
  const char* end = entry.task.data() + entry.task.size();
  const auto result = std::from_chars(entry.task.data(), end, shard);
  if (result.ec == std::errc() && result.ptr == end) return shard;
  throw UnreadableQueue(
      fmt::format("squeue gave {} as a shard of job {}", quoted_cell(entry.task), entry.job));
}

std::vector<QueuedJob> jobs_that_run(const std::filesystem::path& script, bool is_array,
                                     const std::vector<QueueEntry>& entries) {
  std::vector<QueuedJob> jobs;
  std::map<std::string, bool> is_ours;  // By script, since a large array repeats its own.
  for (const QueueEntry& entry : entries) {
    const auto [known, is_new] = is_ours.try_emplace(entry.script);
    if (is_new) known->second = is_same_script(entry.script, script);
    if (!known->second) continue;
    auto job = std::ranges::find(jobs, entry.job, &QueuedJob::number);
    if (job == jobs.end()) job = jobs.insert(job, {.number = entry.job});
    const bool is_pending = entry.state == "PENDING";
    job->has_started = job->has_started || !is_pending;
    if (is_array) (is_pending ? job->pending : job->running).push_back(shard_of_entry(entry));
  }
  for (QueuedJob& job : jobs) {
    std::ranges::sort(job.pending);
    std::ranges::sort(job.running);
  }
  return jobs;
}

}  // namespace

std::set<int> QueuedJobs::shards() const {
  std::set<int> all;
  for (const QueuedJob& array : arrays) {
    all.insert(array.pending.begin(), array.pending.end());
    all.insert(array.running.begin(), array.running.end());
  }
  return all;
}

std::vector<std::string> QueuedJobs::in_words() const {
  std::vector<std::string> sentences;
  for (const QueuedJob& array : arrays) {
    std::vector<std::string> parts;
    const auto add = [&](const std::vector<int>& shards, const char* state) {
      if (shards.empty()) return;
      parts.push_back(fmt::format("shard{} {} {}", shards.size() == 1 ? "" : "s",
                                  number_ranges(shards), state));
    };
    add(array.running, "running");
    add(array.pending, "pending");
    sentences.push_back(
        fmt::format("The queue has job {}, with {}.", array.number, fmt::join(parts, " and ")));
  }
  for (const QueuedJob& merge : merges) {
    sentences.push_back(fmt::format("The queue has job {}, the merge, which is {}.", merge.number,
                                    merge.has_started ? "running" : "pending"));
  }
  return sentences;
}

QueuedJobs read_queue(const Submission& submission) {
  const std::vector<QueueEntry> entries = queue_entries(ask_squeue(submission));
  return {jobs_that_run(array_job(submission, {}).file, true, entries),
          jobs_that_run(merge_job(submission).file, false, entries)};
}

}  // namespace seamark::jobs
