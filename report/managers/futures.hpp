// The sections of the managers' report that show the stock and the fishery through time.
#pragma once

#include "report/managers/cast.hpp"
#include "report/managers/sample.hpp"

namespace seamark::report {

/// Biomass, landings and F under each procedure, joined to the history.
[[nodiscard]] Html fans(const results::Reader& reader, const Sample& sample, const Cast& cast);

/// The medians of those in each of a set's models.
[[nodiscard]] Html medians_by_model(const results::Reader& reader, const Cast& cast);

/// The Kobe plot of the last year, and each procedure's Kobe status in every year.
[[nodiscard]] Html kobe(const results::Reader& reader, const Sample& sample, const Cast& cast);

/// The Kobe plot in each of a set's models.
[[nodiscard]] Html kobe_by_model(const results::Reader& reader, const Cast& cast);

}  // namespace seamark::report
