#include "assess/age_model/specification.hpp"

#include <algorithm>
#include <numeric>

namespace seamark::age_model {

void Sample::pool_sparse_ends(double least) {
  const int classes = static_cast<int>(shares.size()) / (by_sex ? 2 : 1);
  for (std::size_t start = 0; start < shares.size(); start += classes) {
    const double* own = &shares[start];
    Span span{0, classes};
    for (double end = own[0]; end < least && span.size() > 1;) end += own[++span.first];
    for (double end = own[classes - 1]; end < least && span.size() > 1;) end += own[--span.end - 1];
    kept.push_back(span);
  }
  pool(shares);
}

std::vector<bool> Fleet::years_fished() const {
  const Values& all = catches.values;
  const double least = 1e-9 * std::reduce(all.begin(), all.end()) / static_cast<double>(all.size());
  std::vector<bool> fished(all.size());
  for (std::size_t y = 0; y < all.size(); ++y) fished[y] = all[y] > least;
  return fished;
}

std::string Specification::group_label(int group) const {
  const char* const sex = group < areas ? "female" : "male";
  return joined_name({sexes > 1 ? sex : "", areas > 1 ? std::to_string(group % areas + 1) : ""});
}

std::string Specification::fleet_label(const Fleet& fleet) const {
  const std::string& gear = gears[fleet.gear].name;
  if (areas == 1) return gear;
  return gear + (gear.empty() ? "area " : " in area ") + std::to_string(fleet.area + 1);
}

Specification Specification::peeled(int dropped) const {
  Specification peel = *this;
  peel.years -= dropped;
  peel.deviation_years.end -= dropped;
  peel.share_deviations.years.end -= dropped;
  for (Gear& gear : peel.gears) {
    for (Span* span : {&gear.shifts.years, &gear.small_changes.years})
      span->end = std::min(span->end, peel.years);
  }
  const auto cut = [&](Observations& series) {
    if (!series.values.empty()) series.values.resize(peel.years);
    if (!series.sd.empty()) series.sd.resize(peel.years);
  };
  const auto is_late = [&](const Sample& sample) { return sample.year >= peel.years; };
  for (Fleet& fleet : peel.fleets) {
    cut(fleet.catches);
    cut(fleet.mean_weight);
    std::erase_if(fleet.ages, is_late);
    std::erase_if(fleet.lengths, is_late);
  }
  for (Index& index : peel.indices) cut(index.observed);
  return peel;
}

int modal_class(const std::vector<Sample>& samples) {
  Values pooled;
  for (const Sample& sample : samples) {
    pooled.resize(sample.shares.size() / (sample.by_sex ? 2 : 1));
    for (std::size_t i = 0; i < sample.shares.size(); ++i)
      pooled[i % pooled.size()] += sample.size * sample.shares[i];
  }
  return static_cast<int>(std::ranges::max_element(pooled) - pooled.begin());
}

std::string joined_name(const std::vector<std::string>& parts) {
  std::string name;
  for (const std::string& part : parts) name += (name.empty() || part.empty() ? "" : ":") + part;
  return name;
}

}  // namespace seamark::age_model
