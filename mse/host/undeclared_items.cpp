#include "mse/host/undeclared_items.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <functional>
#include <optional>

#include "mse/host/check/check.hpp"
#include "mse/host/check/extremes.hpp"
#include "mse/host/check/passes.hpp"
#include "mse/host/items.hpp"

namespace seamark::mse {
namespace {

struct ItemSearch {
  std::uint64_t found = 0;
  bool ran_out_of_time = false;
};

/// What a child leaves for its parent. All zero bytes are valid.
struct PassRecord {
  CheckProgress progress;
  std::size_t hash_of_answers;
};

ItemSearch search_cases(const Procedure& procedure, const std::vector<CheckCase>& cases,
                        double timeout) {
  if (procedure.is_script()) return {};  // It is shown every item.
  const SharedMemory shared(sizeof(PassRecord));
  PassRecord& record = shared.as<PassRecord>()[0];
  ItemSearch search;
  // A hash of every answer, or none if the child dies or hangs.
  const auto answers_with = [&](std::uint64_t also_shown) -> std::optional<std::size_t> {
    const auto pass = [&] {
      const Outcomes outcomes =
          CheckPasses{procedure, cases, record.progress, also_shown}.in_turn({});
      record.hash_of_answers =
          std::hash<std::string>()(fmt::format("{}", fmt::join(outcomes, "\n")));
    };
    const ChildEnd::How end = try_in_child(pass, timeout, true).how;
    search.ran_out_of_time |= end == ChildEnd::How::hung;
    if (end != ChildEnd::How::finished) return std::nullopt;
    return record.hash_of_answers;
  };

  std::uint64_t read = kKnownItems & ~procedure.items();
  const std::optional<std::size_t> informed = answers_with(read);
  if (!informed) return search;
  const std::optional<std::size_t> as_declared = answers_with(0);
  search.found = record.progress.undeclared;
  if (as_declared == informed) return search;
  // A pass that only just ran out of time would look like one that hangs for want of an item.
  if (search.ran_out_of_time && answers_with(0) == informed) return search;
  if (search.found != 0 && answers_with(search.found) == informed) return search;

  // Items are withdrawn in ever smaller blocks, for as long as that changes no answer.
  for (const unsigned size : {16U, 4U, 1U}) {
    for (unsigned first = 0; first < SEAMARK_ITEM_COUNT; first += size) {
      const std::uint64_t fewer = read & ~((SEAMARK_BIT(size) - 1) << first);
      if (fewer != read && answers_with(fewer) == informed) read = fewer;
    }
  }
  if (answers_with(read) == informed && answers_with(0) == as_declared) search.found |= read;
  return search;
}

/// Ordinary data, and then ever more extreme data.
const std::vector<std::vector<CheckCase>>& groups_of_cases() {
  static const std::vector<std::vector<CheckCase>> kGroups = [] {
    std::vector<std::vector<CheckCase>> groups = extreme_cases();
    groups.insert(groups.begin(), ordinary_cases());
    return groups;
  }();
  return kGroups;
}

}  // namespace

std::uint64_t undeclared_items(const Procedure& procedure, const std::vector<CheckCase>& cases,
                               double timeout) {
  return search_cases(procedure, cases, timeout).found;
}

std::uint64_t undeclared_items_in_extremes(const Procedure& procedure, double timeout) {
  std::uint64_t found = 0;
  for (const std::vector<CheckCase>& cases : groups_of_cases()) {
    const ItemSearch search = search_cases(procedure, cases, timeout);
    found |= search.found;
    if (search.ran_out_of_time) break;
  }
  return found;
}

std::uint64_t screen_for_undeclared_items(const Procedure& procedure, const FisheryData* given) {
  constexpr double kSeconds = 1.0;
  if (!procedure.library || procedure.library->is_shipped || procedure.is_script()) return 0;
  ItemSearch search;
  for (const std::vector<CheckCase>& cases : groups_of_cases()) {
    search = search_cases(procedure, cases, kSeconds);
    if (search.found != 0 || search.ran_out_of_time) break;
  }
  if (given == nullptr) return search.found;
  return search.found | undeclared_items(procedure, {{"the data", 1, {*given}}}, kSeconds);
}

std::string undeclared_items_text(std::uint64_t items) {
  return fmt::format("reads {}, which it does not declare and so sees as missing; {}",
                     item_names(items),
                     (items & kTruthItems) != 0
                         ? "only a reference procedure may ask for the true state of the stock"
                         : fmt::format("add {} to its `needs` or `wants`",
                                       std::has_single_bit(items) ? "that" : "those"));
}

}  // namespace seamark::mse
