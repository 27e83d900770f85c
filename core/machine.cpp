#include "core/machine.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <iterator>
#include <sstream>
#include <thread>
#include <vector>

#include "core/digest.hpp"

namespace seamark {
namespace {

bool lists_cpu(const std::string& with_commas) {
  return ("," + with_commas + ",").find(",cpu,") != std::string::npos;
}

/// The process's cgroup in the unified hierarchy, or else in the one that controls the CPU. A line
/// of the file is "number:controllers:path".
std::filesystem::path cgroup_of(const std::filesystem::path& process, bool unified) {
  std::ifstream file(process / "cgroup");
  for (std::string number, controllers, path; std::getline(file, number, ':') &&
                                              std::getline(file, controllers, ':') &&
                                              std::getline(file, path);) {
    if (unified ? controllers.empty() : lists_cpu(controllers)) return path;
  }
  return {};
}

/// The quota divided by its period, or infinity. No quota is "max" in version 2, and -1 in 1.
double cores_allowed_in(const std::filesystem::path& folder, bool unified) {
  double quota = 0.0;
  double period = 0.0;
  if (unified) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota > 0.0 && period > 0.0 ? quota / period : HUGE_VAL;
}

}  // namespace

std::optional<int> cpu_quota(const std::filesystem::path& process) {
  double cores = HUGE_VAL;
  std::ifstream mounts(process / "mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // The words are: id, parent, device, root, mount point, ..., "-", type, source, options.
    if (line.find(" - cgroup") == std::string::npos) continue;
    std::istringstream stream(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    if (words.size() < 9) continue;
    const bool unified = words[words.size() - 3] == "cgroup2";
    if (!unified && !lists_cpu(words.back())) continue;
    std::filesystem::path folder = words[4];
    cores = std::min(cores, cores_allowed_in(folder, unified));
    for (const auto& name : cgroup_of(process, unified).lexically_relative(words[3])) {
      if (name == "..") break;  // The mount does not show this process's cgroup.
      folder /= name;
      cores = std::min(cores, cores_allowed_in(folder, unified));
    }
  }
  return cores < 1e6 ? std::optional(static_cast<int>(std::ceil(cores))) : std::nullopt;
}

int available_cores() {
  int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
  return std::min(cores, cpu_quota().value_or(cores));
}

std::string maths_fingerprint() {
  // The versions differ in about one value in a thousand.
  constexpr int kProbes = 4096;
  constexpr std::size_t kDigits = 8;
  std::vector<std::array<double, 4>> values(kProbes);
  for (int i = 0; i < kProbes; ++i) {
    const double x = (i + 1) / 1021.0;
    values[i] = {std::exp(-x), std::log(x), std::pow(x, 2.9), std::sin(x)};
  }
  Checksum checksum;
  checksum.add({reinterpret_cast<const char*>(values.data()), kProbes * sizeof(values[0])});
  return checksum.hex().substr(0, kDigits);
}

}  // namespace seamark
