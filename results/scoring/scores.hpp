// A metric's score in each simulation under one procedure, from blocks or from a results file.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "results/scoring/metrics.hpp"
#include "results/scoring/pool.hpp"
#include "results/store/reader.hpp"

namespace seamark::results {

/// The fields that a block needs for the metric to be scored from it.
[[nodiscard]] std::vector<std::string> paths_to_score(const Metric& metric);

/// Whether the results hold the series that the metric is worked out from.
[[nodiscard]] bool can_score(const Layout& layout, const Metric& metric);

/// Reader::read() by path. Here and below, the procedure may be kUnlimited.
[[nodiscard]] std::vector<double> read_rows(const Reader& reader, const std::string& path,
                                            int procedure, std::int64_t first, std::int64_t count);

/// Shows its argument a study's blocks in order. It may be called twice.
using BlockSource = std::function<void(const std::function<void(const Block&)>&)>;

/// For Statistic::worst_year, the scores are 1 or 0 in the first year of highest probability in
/// the pool. pool.across(scores, metric.quantile) is then the metric's figure.
[[nodiscard]] std::vector<double> scores_in(const BlockSource& blocks, const Metric& metric,
                                            int procedure, const Pool& pool);

/// Of the first `count` simulations of each model. They are read from /metrics if that has the same
/// definition.
[[nodiscard]] std::vector<double> scores_in(const Reader& reader, const Metric& metric,
                                            int procedure, std::int64_t count, const Pool& pool);

}  // namespace seamark::results
