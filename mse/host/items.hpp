// The data that a procedure can ask for, in words.
#pragma once

#include <seamark/procedure.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace seamark::mse {

struct Item {
  seamark_item id;
  std::string_view name;
  std::string_view description;
};

/// Every item, in the order of seamark_item.
[[nodiscard]] std::span<const Item> items();

/// The names of the items whose SEAMARK_BITs are set, separated by commas.
[[nodiscard]] std::string item_names(std::uint64_t bits);

inline constexpr std::uint64_t kKnownItems = ~UINT64_C(0) >> (64U - SEAMARK_ITEM_COUNT);

/// What only a reference procedure may see.
inline constexpr std::uint64_t kTruthItems =
    SEAMARK_BIT(SEAMARK_TRUE_SSB) | SEAMARK_BIT(SEAMARK_TRUE_SSB0) |
    SEAMARK_BIT(SEAMARK_TRUE_SSBMSY) | SEAMARK_BIT(SEAMARK_TRUE_FMSY);

/// What is made from length samples.
inline constexpr std::uint64_t kLengthSampleItems =
    SEAMARK_BIT(SEAMARK_MEAN_LENGTH) | SEAMARK_BIT(SEAMARK_MODAL_LENGTH) |
    SEAMARK_BIT(SEAMARK_MEAN_LENGTH_ABOVE_MODE) | SEAMARK_BIT(SEAMARK_MEAN_WEIGHT) |
    SEAMARK_BIT(SEAMARK_CATCH_AT_LENGTH);

}  // namespace seamark::mse
