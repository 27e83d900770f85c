// Reads what `seamark fit` is given: a file of options with its tables, or a data file alone.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "assess/age_model/specification.hpp"
#include "core/errors.hpp"
#include "input/fishery/data_file.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// M or h, as it differs between the simulations of a study.
struct Uncertain {
  std::optional<om::Distribution> distribution;
  std::vector<double> given;  ///< One for each simulation, in place of that.
};

struct FitInput {
  std::string name;
  age_model::Specification spec;    ///< At the central biology.
  std::optional<DataFile> data;     ///< If the observations are those of a data file.
  std::optional<mse::Study> study;  ///< If the biology is that of a study.
  std::filesystem::path study_path;
  /// The keys of that study which the fit's own file replaces: M, h, sigmaR, and "gear:NAME".
  std::vector<std::string> overridden;

  // For the study that is written.
  std::map<std::string, Uncertain> uncertain;
  int nsim = 96;
  std::uint64_t seed = 1;
  bool estimation_error = true;

  std::vector<std::filesystem::path> files;  ///< All that were read.
  Problems warnings;

  /// The specification with one simulation's biology. Each attempt draws it afresh.
  [[nodiscard]] age_model::Specification for_simulation(int sim, int attempt) const;
};

/// Each override is "path.to.key=value". Throws InputError.
[[nodiscard]] FitInput read_fit(const std::filesystem::path& path,
                                const std::vector<std::string>& overrides);

}  // namespace seamark::input
