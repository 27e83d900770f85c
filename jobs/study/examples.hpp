// The example studies and data that come with the program.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace seamark::jobs {

[[nodiscard]] std::filesystem::path examples_folder();

struct Example {
  std::string name;  ///< Its path in that folder, without ".yaml".
  std::string title;
};

/// Only whole studies count: other files are bases, or inputs of `assess`.
[[nodiscard]] std::vector<Example> example_studies();

/// Throws InputError unless it is one of those.
[[nodiscard]] std::filesystem::path find_example(const std::string& name);

}  // namespace seamark::jobs
