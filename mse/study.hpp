// A study: its operating models, the procedures to test on them, and how to run them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "imp/interim.hpp"
#include "mse/host/limits.hpp"
#include "om/model/model.hpp"
#include "results/scoring/objectives.hpp"
#include "results/store/layout.hpp"

namespace seamark::om {
struct World;
}  // namespace seamark::om

namespace seamark::mse {

struct RealPast;

/// A value given to one of a procedure's parameters.
struct Argument {
  std::string name;
  std::vector<double> values;  ///< true and false are 1 and 0.
  bool is_list = false;        ///< Written in brackets.
  Place place;
  bool is_flag = false;  ///< Written as true or false.
};

/// One entry of `procedures`. Its name and arguments are checked when plugins are loaded.
struct ProcedureEntry {
  std::string name;               ///< Its label in the results; unique in the study.
  std::string use;                ///< The name that a plugin offers it under.
  std::filesystem::path library;  ///< Absolute. Empty to search the usual places.
  std::vector<Argument> arguments;
  Limits limits;
  std::string why;
  Place place;
  std::string grid = {};    ///< If it is a point in a grid of limits, the name of the whole grid.
  std::string survey = {};  ///< The survey that stands in for its index, if any.
  std::map<std::string, std::string> words = {};  ///< The arguments of a script that are text.
};

/// One operating model of a set.
struct SetMember {
  results::ModelRecord record;
  om::Model model;
};

/// The simulations of a set are stacked model by model, and `sim` counts through them all from 0.
struct Study {
  std::string name;
  std::string description;
  std::string weight_unit;  ///< Either may be empty.
  std::string length_unit;
  std::int64_t nsim = 0;  ///< For each model.
  std::uint64_t seed = 1;
  int interval = 1;                        ///< Years between calls to a procedure.
  int reps = 1;                            ///< Replicates of the advice within each call.
  double pstar = 0.5;                      ///< The quantile of those replicates that is used.
  std::vector<imp::InterimCatch> interim;  ///< The landings of the first projection years.
  std::shared_ptr<const RealPast> past;    ///< Null unless the study has `data`.
  /// The only model, or a set's first, whose years, areas, sexes and fleets all the others share.
  om::Model model;
  std::vector<SetMember> set;                  ///< Empty unless the study has `models` or `grid`.
  std::vector<std::filesystem::path> plugins;  ///< Absolute: more libraries or folders to search.
  std::vector<ProcedureEntry> procedures;
  results::Criteria criteria;  ///< The users' own metrics and objectives.
  /// The datasets to keep, beyond those that always are. Unset to keep them all.
  std::optional<std::vector<std::string>> store;

  /// The study as YAML, with overrides applied. Reading it again gives this same study.
  std::string resolved_text;
  /// The bytes of every file that was read, by its path from the study's folder.
  std::map<std::string, std::string> files;

  /// The calendar year of the first advice under these limits.
  [[nodiscard]] int first_advice_year(const Limits& limits = {}) const {
    return limits.start.value_or(model.current_year + 1 + static_cast<int>(interim.size()));
  }
  [[nodiscard]] std::size_t model_count() const { return set.empty() ? 1 : set.size(); }
  [[nodiscard]] std::int64_t total_sims() const {
    return nsim * static_cast<std::int64_t>(model_count());
  }
  /// The position of a simulation's model.
  [[nodiscard]] std::size_t position_of(std::int64_t sim) const {
    return static_cast<std::size_t>(sim / nsim);
  }
  [[nodiscard]] const om::Model& model_at(std::size_t position) const {
    return set.empty() ? model : set.at(position).model;
  }
  [[nodiscard]] const om::Model& model_of(std::int64_t sim) const {
    return model_at(position_of(sim));
  }
  /// In a set, a model's seed depends on the study's seed and the model's name alone.
  [[nodiscard]] std::uint64_t seed_of(std::size_t position) const;
  /// A study of one of the models, with the same simulations as it has here.
  [[nodiscard]] Study alone(std::size_t position) const;
  /// The problems, each naming this model if it is one of a set.
  [[nodiscard]] Problems in_model(std::size_t position, Problems problems) const;
  /// Draws and conditions a simulation. An InputError counts it within its model.
  [[nodiscard]] std::unique_ptr<om::World> condition(std::int64_t sim) const;
};

/// Ends a message about these models, out of a set of `all`: " (in models a, b)".
[[nodiscard]] std::string in_models(const std::vector<std::string>& names, std::size_t all);

}  // namespace seamark::mse
