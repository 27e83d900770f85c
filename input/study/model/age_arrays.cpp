#include "input/study/model/age_arrays.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <optional>
#include "input/study/model/lookup.hpp"
#include "input/study/model/movement_values.hpp"
#include "input/study/model/yearly_values.hpp"

namespace seamark::input {
namespace {

std::shared_ptr<const om::AgeTable> without_repeats(const YearlyValues& values) {
  om::AgeTable table;
  std::map<std::vector<double>, std::size_t> seen;
  for (const auto& years : values) {
    std::vector<std::size_t>& positions = table.position.emplace_back();
    for (const std::vector<double>& row : years) {
      const auto [at, is_new] = seen.try_emplace(row, table.rows.size());
      if (is_new) table.rows.push_back(row);
      positions.push_back(at->second);
    }
  }
  return std::make_shared<const om::AgeTable>(std::move(table));
}

YearsWanted years_wanted(const om::ArrayDeclaration& array, const om::Model& model) {
  const int first = model.calendar_year(0);
  if (array.shape == om::ArrayShape::age_by_past_year)
    return {array.bounds, "age", model.ages, first, model.nyears, 1};
  const bool by_area = array.shape == om::ArrayShape::area_by_year;
  return {array.bounds,
          by_area ? "area" : "age",
          by_area ? model.areas : model.ages,
          first,
          model.years(),
          model.nyears,
          true};
}

class ArrayReader {
 public:
  ArrayReader(const om::ArrayDeclaration& array, GivenSources& sources, const mse::Study& study,
              ArraysRead& earlier, Findings& findings)
      : array_(array),
        sources_(sources),
        model_(study.model),
        nsim_(study.nsim),
        earlier_(earlier),
        findings_(findings) {}

  /// The stock's array, or one fleet's or survey's.
  om::GivenArray read(const GivenSource& source) {
    given_ = {.place = source.node->place};
    given_.by_group.resize(model_.groups());
    fill(source, std::nullopt, std::nullopt);
    const auto is_whole = [&](const auto& table) {
      return table && std::ssize(table->position.front()) == given_.years();
    };
    if (std::ranges::count(given_.by_group, nullptr) > 0) return {.place = given_.place};
    if (!std::ranges::all_of(given_.by_group, is_whole))
      throw InputError(given_.place, "must cover the same years for every sex and area");
    return given_;
  }

 private:
  void fill(const GivenSource& source, std::optional<int> sex, std::optional<int> area) {
    using enum om::ArrayShape;
    if (const auto sexes = sources_.parts(source, "by_sex");
        !sexes.empty() && !sex && array_.shape != area_by_year) {
      if (model_.sexes != 2)
        throw InputError(source.place(), "is by_sex, which needs two sexes; set stock.sexes to 2");
      require_all(source, sexes, {"female", "male"}, "sex");
      given_.by_sex = true;
      for (const auto& [name, part] : sexes) fill(part, name == "female" ? 0 : 1, area);
    } else if (const auto areas = sources_.parts(source, "by_area");
               !areas.empty() && !area && array_.shape <= age_by_past_year) {
      std::vector<std::string> names(model_.areas);
      for (int r = 0; r < model_.areas; ++r) names[r] = std::to_string(r + 1);
      require_all(source, areas, names, "area");
      given_.by_area = true;
      for (const auto& [name, part] : areas) fill(part, sex, std::stoi(name) - 1);
    } else {
      const auto table = table_of(source);
      for (int g = 0; g < model_.groups(); ++g) {
        if (sex.value_or(g / model_.areas) == g / model_.areas &&
            area.value_or(g % model_.areas) == g % model_.areas)
          given_.by_group[g] = table;
      }
    }
  }

  static void require_all(const GivenSource& source, const GivenSources::Parts& parts,
                          const std::vector<std::string>& names, std::string_view kind) {
    require_known_parts(parts, names, kind);
    if (parts.size() != names.size())
      throw InputError(source.place(), fmt::format("needs a value for each {}, but has {} of {}",
                                                   kind, parts.size(), names.size()));
  }

  [[nodiscard]] YearlyValues values_of(const GivenSource& source, Findings& found) const {
    if (source.file == nullptr && source.node->is_map()) {
      throw InputError(source.place(),
                       "expected an array, the name of a file, or one of by_fleet, by_survey, "
                       "by_sex and by_area where the array allows it. Put one within another to "
                       "use several, with the fleet or survey outermost");
    }
    if (array_.shape == om::ArrayShape::movement)
      return read_movement_values(source, model_, found);
    return read_yearly_values(source, years_wanted(array_, model_), sources_.files(), found);
  }

  std::shared_ptr<const om::AgeTable> table_of(const GivenSource& source) {
    const Node& node = *source.node;
    ArraysRead own;
    const auto [at, is_new] =
        (node.is_scalar() || node.shared ? earlier_ : own)
            .try_emplace({node.shared.get(), node.text, source.dataset, array_.array, model_.ages,
                          model_.areas, model_.calendar_year(0), model_.nyears, model_.years()});
    auto& [table, found] = at->second;
    try {
      if (const YearlyValues values = is_new ? values_of(source, found) : YearlyValues();
          !values.empty())
        table = without_repeats(values);
    } catch (const InputError& fault) {
      found.add(fault);
    }
    findings_.add_distinct(found);
    return table && suits_nsim(table->position.size(), node.place, nsim_, findings_) ? table
                                                                                     : nullptr;
  }

  const om::ArrayDeclaration& array_;
  GivenSources& sources_;
  const om::Model& model_;
  std::int64_t nsim_;
  ArraysRead& earlier_;
  Findings& findings_;
  om::GivenArray given_;
};

std::vector<std::string> names_of_owners(om::Owner owner, const om::Model& model) {
  std::vector<std::string> names(owner == om::Owner::stock ? 1 : 0);
  if (owner == om::Owner::fleet)
    std::ranges::transform(model.fleets, std::back_inserter(names), &om::Fleet::name);
  if (owner == om::Owner::survey)
    std::ranges::transform(model.surveys, std::back_inserter(names), &om::Survey::name);
  return names;
}

void read_age_array(const Node& node, const om::ArrayDeclaration& array, GivenSources& sources,
                    mse::Study& study, ArraysRead& earlier, Findings& findings) {
  om::Model& model = study.model;
  const std::vector<std::string> owners = names_of_owners(array.owner, model);
  const std::string kind = array.owner == om::Owner::fleet ? "fleet" : "survey";
  if (owners.empty()) throw InputError(node.place, "is for surveys, but obs.surveys has none");
  const GivenSource source = sources.of(node, array.name);
  ArrayReader reader(array, sources, study, earlier, findings);
  const auto parts =
      array.owner == om::Owner::stock ? GivenSources::Parts() : sources.parts(source, "by_" + kind);
  require_known_parts(parts, owners, kind);
  for (const auto& [owner, part] : parts) model.arrays[{array.array, owner}] = reader.read(part);
  if (!parts.empty()) return;
  const om::GivenArray common = reader.read(source);
  for (const std::string& owner : owners) model.arrays[{array.array, owner}] = common;
}

}  // namespace

bool suits_nsim(std::size_t simulations, const Place& place, std::int64_t nsim,
                Findings& findings) {
  const auto sims = static_cast<std::int64_t>(simulations);
  if (sims > 1 && sims < nsim) {
    findings.error(place,
                   fmt::format("has {} simulations, but needs 1 for all, or {}", sims, nsim));
    return false;
  }
  if (sims > nsim)
    findings.warn(place, fmt::format("has {} simulations; the first {} are used", sims, nsim));
  return true;
}

void read_age_arrays(const Node& cpars, GivenSources& sources, mse::Study& study,
                     ArraysRead& earlier, Findings& findings) {
  om::Model& model = study.model;
  const bool sized = is_dated(model) && model.ages > 0 && model.proyears > 0 && study.nsim > 0;
  for (const om::ArrayDeclaration& array : om::kAgeArrays) {
    const Node* node = cpars.find(array.name);
    if (node == nullptr) continue;
    Findings found;
    try {
      if (sized) read_age_array(*node, array, sources, study, earlier, found);
    } catch (const InputError& fault) {
      found.add(fault);
    }
    findings.add_distinct(found);
    if (sized && found.errors.empty()) continue;
    for (const std::string& owner : names_of_owners(array.owner, model))
      model.arrays[{array.array, owner}] = {.place = node->place};
  }
}

}  // namespace seamark::input
