// What this process may use of the machine, and how the machine rounds.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace seamark {

/// The cores that a scheduler, `taskset` or a container's quota leaves to this process.
[[nodiscard]] int available_cores();

/// The cores' worth of time, rounded up, in the tightest CPU quota on a process's cgroups (version
/// 1 or 2) and those above them. `process` holds the files `cgroup` and `mountinfo`.
[[nodiscard]] std::optional<int> cpu_quota(const std::filesystem::path& process = "/proc/self");

/// A fingerprint of the last bits that the C library's exp, log, pow and sin give. One library has
/// several versions of them, and chooses by the processor, mainly by whether it has FMA.
[[nodiscard]] std::string maths_fingerprint();

}  // namespace seamark
