#include "mse/undeclared_items.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>

#include "mse/items.hpp"
#include "mse/plugin_check.hpp"
#include "mse/plugin_check_passes.hpp"
#include "mse/plugin_library.hpp"

namespace seamark::mse {
namespace {

bool is_shipped_library(const Library& library) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"assessment", "controls", "cpue_slope", "empirical", "fixed", "published"});
  const std::filesystem::path folder = std::filesystem::path(library.path).parent_path();
  const std::filesystem::path program = program_folder();
  return std::ranges::find(kNames, library.name) != kNames.end() &&
         (folder == program / "plugins" || folder == program.parent_path() / "lib/seamark/plugins");
}

}  // namespace

std::uint64_t undeclared_items(const Procedure& procedure, const std::vector<CheckCase>& cases,
                               double timeout) {
  const SharedMemory shared(sizeof(std::size_t));
  // A hash of every answer, or none if the child dies or hangs.
  const auto answers_with = [&](std::uint64_t also_shown) -> std::optional<std::size_t> {
    const auto pass = [&] {
      CheckProgress progress{};
      const Outcomes outcomes = CheckPasses{procedure, cases, progress, also_shown}.in_turn({});
      shared.as<std::size_t>()[0] =
          std::hash<std::string>()(fmt::format("{}", fmt::join(outcomes, "\n")));
    };
    if (try_in_child(pass, timeout, true).how != ChildEnd::How::finished) return std::nullopt;
    return shared.as<std::size_t>()[0];
  };

  std::uint64_t read = kKnownItems & ~procedure.items();
  const std::optional<std::size_t> informed = answers_with(read);
  if (!informed) return 0;
  const std::optional<std::size_t> as_declared = answers_with(0);
  if (as_declared == informed) return 0;

  for (const Item& item : items()) {
    const std::uint64_t fewer = read & ~SEAMARK_BIT(item.id);
    if (fewer != read && answers_with(fewer) == informed) read = fewer;
  }
  const bool is_repeatable = answers_with(read) == informed && answers_with(0) == as_declared;
  return is_repeatable ? read : 0;
}

std::uint64_t screen_for_undeclared_items(const Procedure& procedure, const FisheryData* given) {
  constexpr double kSeconds = 1.0;
  if (!procedure.library || is_shipped_library(*procedure.library)) return 0;
  static const std::vector<CheckCase> kOrdinary = ordinary_cases();
  const std::uint64_t found = undeclared_items(procedure, kOrdinary, kSeconds);
  if (given == nullptr) return found;
  return found | undeclared_items(procedure, {{"the data", 1, {*given}}}, kSeconds);
}

std::string undeclared_items_text(std::uint64_t items) {
  return fmt::format(
      "reads {}, which it does not declare and so sees as missing; {}", item_names(items),
      (items & kTruthItems) != 0 ? "only a reference procedure may ask for the truth"
                                 : fmt::format("add {} to its `needs` or `wants`",
                                               std::has_single_bit(items) ? "that" : "those"));
}

}  // namespace seamark::mse
