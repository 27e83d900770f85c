#include "input/study/keys/given_keys.hpp"

#include <fmt/format.h>

#include <array>

#include "input/study/keys/study_keys.hpp"

namespace seamark::input {
namespace {

const Node* stated_in(const Node& layer, std::string_view section, std::string_view key) {
  const Node* keys = layer.find(section);
  const Node* node = keys != nullptr ? keys->find(key) : nullptr;
  return node != nullptr && !node->is_empty() ? node : nullptr;
}

/// The key as last written, if that is above the highest layer that has `given` in `cpars`.
const Node* change_above(const Layers& layers, const om::Declaration& key, std::string_view given) {
  const Node* change = nullptr;
  for (std::size_t i = layers.size(); i > 0; --i) {
    const Node& layer = layers[i - 1];
    if (stated_in(layer, "cpars", given) != nullptr) return change;
    if (change == nullptr) change = stated_in(layer, om::section_name(key.section), key.name);
  }
  return nullptr;
}

}  // namespace

std::span<const std::pair<om::Key, om::Series>> keys_replaced_by_series() {
  using om::Key;
  using om::Series;
  static constexpr auto kReplaced = std::to_array<std::pair<Key, Series>>({
      {Key::Perr, Series::Perr_y},
      {Key::AC, Series::Perr_y},
      {Key::M, Series::Marray},
      {Key::Msd, Series::Marray},
      {Key::Linf, Series::Linfarray},
      {Key::Linfsd, Series::Linfarray},
      {Key::K, Series::Karray},
      {Key::Ksd, Series::Karray},
      {Key::EffYears, Series::Find},
      {Key::EffLower, Series::Find},
      {Key::EffUpper, Series::Find},
      {Key::Esd, Series::Find},
      {Key::qcv, Series::qvar},
      {Key::TACFrac, Series::TAC_y},
      {Key::TACSD, Series::TAC_y},
      {Key::TAEFrac, Series::E_y},
      {Key::TAESD, Series::E_y},
      {Key::SizeLimFrac, Series::SizeLim_y},
      {Key::SizeLimSD, Series::SizeLim_y},
      {Key::Cobs, Series::Cerr_y},
      {Key::Eobs, Series::Eerr_y},
      {Key::Iobs, Series::Ierr_y},
      {Key::Recbiascv, Series::Recerr_y},
      {Key::Dobs, Series::Derr_y},
      {Key::Btobs, Series::Aerr_y},
  });
  return kReplaced;
}

std::vector<std::pair<om::Key, om::AgeArray>> keys_replaced_by_arrays() {
  using enum om::Key;
  using enum om::AgeArray;
  std::vector<std::pair<om::Key, om::AgeArray>> pairs;
  for (const om::Key key : {M, M_age_lower, M_age_upper}) pairs.emplace_back(key, M_ageArray);
  for (const om::AgeArray given : {Wt_age, Wt_age_C, Fec_age}) {
    for (const om::Key key : {Linf, K, t0, a, b}) pairs.emplace_back(key, given);
  }
  for (const om::AgeArray given : {Mat_age, Fec_age}) {
    for (const om::Key key : {L50, L50_95, age_mature}) pairs.emplace_back(key, given);
  }
  for (const om::Key key : {L5, LFS, Vmaxlen, SL50, SL95}) pairs.emplace_back(key, V);
  for (const om::Key key : {LR5, LFR, Rmaxlen}) pairs.emplace_back(key, retA);
  pairs.emplace_back(Fdisc, Fdisc_array1);
  pairs.emplace_back(movement, mov);
  return pairs;
}

std::string replaced_by(om::Key given) {
  return fmt::format("is not drawn, because cpars.{} replaces it", om::declaration(given).name);
}

std::string replaced_by(om::Series given) {
  return fmt::format("does not change the yearly values in cpars.{}", om::declaration(given).name);
}

std::string replaced_by(om::AgeArray given) {
  return fmt::format("does not change the values in cpars.{}", om::declaration(given).name);
}

std::vector<HiddenChange> hidden_changes(const Layers& layers) {
  std::vector<HiddenChange> hidden;
  const auto look = [&](om::Key key, auto given) {
    const std::string_view name = om::declaration(given).name;
    if (const Node* change = change_above(layers, om::declaration(key), name)) {
      hidden.push_back({std::string(name), {change->place, replaced_by(given)}});
    }
  };
  for (const om::Declaration& key : om::declarations()) {
    if (can_be_given(key.kind)) look(key.key, key.key);
    if (key.kind == om::Kind::bias) look(key.spread, key.key);
  }
  for (const auto& [key, series] : keys_replaced_by_series()) look(key, series);
  for (const auto& [key, array] : keys_replaced_by_arrays()) look(key, array);
  return hidden;
}

}  // namespace seamark::input
