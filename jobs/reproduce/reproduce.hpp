// Reruns a results file from its own contents, and compares every value.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "jobs/listener.hpp"
#include "jobs/study/stored_study.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {

/// Between builds or processors. Rounding moves the solvers' answers within their own tolerances,
/// of which RefY's, 1e-5, is the widest.
inline constexpr double kOtherBuildTolerance = 1e-5;
/// The same, for procedures that search for a best fit. A search ends when the fit barely improves,
/// which settles an estimate to about 1e-5, and the closed loop magnifies that.
inline constexpr double kFittedTolerance = 1e-3;

struct RerunVerdict {
  std::string difference;                     ///< Empty if the rerun agrees.
  std::vector<std::string> corrections = {};  ///< Those that may explain it.
  std::int64_t values = 0;
  double largest_gap = 0.0;  ///< Relative.
  /// The procedures that agree only within kFittedTolerance.
  std::vector<std::string> roughly_equal = {};
};

class Reproduction {
 public:
  /// Loads the file's study, with procedures from `plugins` or the usual places.
  Reproduction(const std::string& path, const std::vector<std::string>& plugins,
               Listener& listener);

  /// A sentence for each plugin that was not found. There can be no rerun unless it is empty.
  [[nodiscard]] const std::vector<std::string>& missing_plugins() const {
    return stored_.missing_plugins;
  }

  /// How the program and plugins differ from those that made the file, and what is not compared.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// Plugins are isolated if there is a timeout, or if one crashed in the stored run.
  [[nodiscard]] RerunVerdict rerun(int threads, std::optional<double> timeout,
                                   Listener& listener) const;

 private:
  results::Reader reader_;
  StoredStudy stored_;
  std::vector<std::string> notes_;
  double tolerance_ = 0.0;
  std::string mismatch_;  ///< A difference that needs no rerun to find.
};

}  // namespace seamark::jobs
