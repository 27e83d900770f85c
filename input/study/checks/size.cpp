// The limit on a model's size. Each dimension has its own bound; this is the one on their product.
#include <fmt/format.h>

#include <initializer_list>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {

void check_size(const om::Model& model, Findings& findings) {
  using om::Key;
  constexpr int kMostFleets = 32;
  constexpr double kMostBytes = 1e9;
  const Place place{model.parameters[Key::maxage].place.file};
  if (model.fleet_count() > kMostFleets) {
    findings.error({place.file, 0, "fleets"}, fmt::format("there are {}, and the limit is {}",
                                                          model.fleet_count(), kMostFleets));
    return;
  }
  if (model.bin_edges.empty()) return;
  const auto any_varies = [](const om::Parameters& parameters, std::initializer_list<Key> keys) {
    return std::any_of(keys.begin(), keys.end(),
                       [&](Key key) { return can_differ(parameters[key], 0.0); });
  };
  const om::Parameters& stock = model.parameters;
  const bool growth_varies =
      any_varies(stock, {Key::Linfsd, Key::Ksd, Key::Linfgrad, Key::Kgrad}) ||
      !stock[om::Series::Linfarray].empty() || !stock[om::Series::Karray].empty() ||
      !model.arrays.empty();
  // For each group: two age-length keys, and each fleet's curves, in every year in which they
  // change.
  // On a fine grid an age spans about 100 cells, and the curves about 200.
  const bool binned = model.has_given_bins() || !model.has_lengths();
  const double per_age = binned ? model.bins() : 100.0;
  const double per_curve = binned ? model.bins() : 200.0;
  double values = 2.0 * model.ages * per_age * (growth_varies ? model.years() : 1);
  for (const om::Fleet& fleet : model.fleets) {
    const bool varies =
        growth_varies || any_varies(fleet.parameters, {Key::sel_shift_sd, Key::sel_small_sd});
    const double versions =
        varies ? model.years()
               : 1.0 + static_cast<double>(fleet.parameters[Key::SelYears].list.size());
    values += (7.0 * model.ages + 2.0 * per_curve) * versions;
  }
  const double bytes = values * model.groups() * sizeof(double);
  if (bytes <= kMostBytes) return;
  findings.error(
      place,
      fmt::format("with {} ages, {} length bins, {} years and {} groups of sex and area, one "
                  "simulation could need "
                  "{:.1f} GB, and the limit is 1 GB; use fewer bins, or growth that does not vary",
                  model.ages, model.bins(), model.years(), model.groups(), bytes / 1e9));
}

}  // namespace seamark::input
