#include "mse/host/missing_lengths.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include "mse/host/items.hpp"

namespace seamark::mse {
namespace {

constexpr const char* kNoLengths =
    "the model has no lengths; give stock.Linf, stock.K and stock.t0";
constexpr std::uint64_t kWeightAtLength = SEAMARK_BIT(SEAMARK_WEIGHT_A) |
                                          SEAMARK_BIT(SEAMARK_WEIGHT_B) |
                                          SEAMARK_BIT(SEAMARK_MEAN_WEIGHT);
constexpr std::uint64_t kOfLength =
    kWeightAtLength | kLengthSampleItems | SEAMARK_BIT(SEAMARK_LENGTH_BINS) |
    SEAMARK_BIT(SEAMARK_LINF) | SEAMARK_BIT(SEAMARK_K) | SEAMARK_BIT(SEAMARK_T0) |
    SEAMARK_BIT(SEAMARK_LENGTH_CV) | SEAMARK_BIT(SEAMARK_L50) | SEAMARK_BIT(SEAMARK_L95) |
    SEAMARK_BIT(SEAMARK_LFC) | SEAMARK_BIT(SEAMARK_LFS);

}  // namespace

std::uint64_t items_without_curves(const om::Model& model) {
  if (!model.states(om::AgeArray::Wt_age)) return 0;
  if (!model.has_lengths()) return kOfLength;
  return model.parameters[om::Key::a].is_set() ? 0 : kWeightAtLength;
}

std::string unmet_need_of_curves(const seamark_procedure& declared, const om::Model& model) {
  const std::uint64_t lacking = declared.needs & items_without_curves(model);
  if (lacking == 0) return {};
  return fmt::format("needs {}, but {}", item_names(lacking),
                     model.has_lengths()
                         ? "the model has no weight at length; give stock.a and stock.b"
                         : kNoLengths);
}

std::string unmet_size_limit(const ProcedureEntry& entry, const Study& study) {
  constexpr std::array kLengths{"LR5", "LFR", "max_size", "Rmaxlen", "L5", "LFS", "Vmaxlen"};
  for (std::size_t m = 0; m < study.model_count() && entry.use == "fixed"; ++m) {
    if (items_without_curves(study.model_at(m)) != kOfLength) continue;
    for (const Argument& argument : entry.arguments) {
      if (std::ranges::count(kLengths, argument.name) > 0)
        return fmt::format("sets {}, a limit by size, but {}", argument.name, kNoLengths);
    }
  }
  return {};
}

void refuse_advice_in_lengths(const seamark_advice& advice, const om::Model& model,
                              const std::string& procedure, const Place& place) {
  constexpr unsigned kBySize = SEAMARK_SET_LR5 | SEAMARK_SET_LFR | SEAMARK_SET_MAX_SIZE |
                               SEAMARK_SET_RMAXLEN | SEAMARK_SET_L5 | SEAMARK_SET_LFS |
                               SEAMARK_SET_VMAXLEN;
  if ((advice.set & kBySize) == 0 || model.has_lengths()) return;
  throw InputError(place, fmt::format("'{}' advised a size limit or a gear by length, but {}",
                                      procedure, kNoLengths));
}

}  // namespace seamark::mse
