#include "core/machine.hpp"

#include <unistd.h>

#include <catch2/catch.hpp>
#include <fstream>

namespace {

/// A folder that stands for /proc/self, with the cgroup file system mounted at its `fs`.
struct MockCgroups {
  MockCgroups(const std::string& membership, const std::string& root, const std::string& type) {
    put("cgroup", membership);
    put("mountinfo", "1 0 8:1 / / rw - ext4 /dev/sda1 rw\n2 1 0:2 " + root + " " +
                         (folder / "fs").string() + " rw shared:4 - " + type);
  }
  ~MockCgroups() { std::filesystem::remove_all(folder); }
  MockCgroups(const MockCgroups&) = delete;
  MockCgroups& operator=(const MockCgroups&) = delete;

  void put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((folder / name).parent_path());
    std::ofstream(folder / name) << text << '\n';
  }
  [[nodiscard]] int quota() const { return seamark::cpu_quota(folder).value_or(0); }

  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("seamark_cgroups_" + std::to_string(getpid()));
};

}  // namespace

TEST_CASE("the tightest cpu.max above a process is its quota, rounded up") {
  const MockCgroups mock("0::/jobs/7", "/", "cgroup2 cgroup2 rw");
  mock.put("fs/jobs/7/cpu.max", "max 100000");
  CHECK(mock.quota() == 0);
  mock.put("fs/jobs/cpu.max", "250000 100000");
  CHECK(mock.quota() == 3);
  mock.put("fs/jobs/7/cpu.max", "5000 100000");
  CHECK(mock.quota() == 1);
}

TEST_CASE("a container sees its own version 1 cgroup at the mount point") {
  const MockCgroups mock("3:cpuset:/\n2:cpu,cpuacct:/box/a", "/box/a",
                         "cgroup cgroup rw,cpu,cpuacct");
  mock.put("fs/cpu.cfs_period_us", "50000");
  mock.put("fs/cpu.cfs_quota_us", "-1");
  CHECK(mock.quota() == 0);
  mock.put("fs/cpu.cfs_quota_us", "100000");
  CHECK(mock.quota() == 2);
}
