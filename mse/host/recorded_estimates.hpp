// The estimates of the stock that a procedure records in one call.
#pragma once

#include <seamark/procedure.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace seamark::mse {

struct EstimateKind {
  const char* name;
  const char* meaning;
  bool is_weight;  ///< A procedure gives it on the scale of the catch.
};

/// In the order of seamark_estimate.
inline constexpr std::array<EstimateKind, SEAMARK_ESTIMATE_COUNT> kEstimateKinds{
    {{"ssb", "spawning biomass", true},
     {"biomass", "total or exploitable biomass", true},
     {"depletion", "SSB/SSB0", false},
     {"ssb_ssbmsy", "SSB/SSBMSY", false}}};

/// The key with which a study's entry says that its script records estimates.
inline constexpr const char* kRecordsEstimatesKey = "records_estimates";

/// Indexed by seamark_estimate.
using RecordedEstimates = std::array<std::optional<double>, SEAMARK_ESTIMATE_COUNT>;

/// Puts a value in place of any earlier one of its kind. Gives the reason if it cannot be kept, and
/// otherwise "".
[[nodiscard]] std::string record_estimate(std::int32_t kind, double value,
                                          RecordedEstimates& estimates);

}  // namespace seamark::mse
