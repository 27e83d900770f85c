// A study: an operating model, the procedures to test on it, and how to run them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "mse/limits.hpp"
#include "om/model.hpp"
#include "results/objectives.hpp"

namespace seamark::mse {

/// A value given to one of a procedure's parameters.
struct Argument {
  std::string name;
  std::vector<double> values;  ///< true and false are 1 and 0.
  bool is_list = false;        ///< Written in brackets.
  Place place;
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
};

struct Study {
  std::string name;
  std::string description;
  std::string weight_unit;  ///< Labels only: nothing is converted. Either may be empty.
  std::string length_unit;
  std::int64_t nsim = 0;
  std::uint64_t seed = 1;
  int interval = 1;    ///< Years between calls to a procedure.
  int reps = 1;        ///< Replicates of the advice within each call.
  double pstar = 0.5;  ///< The quantile of those replicates that is used.
  om::Model model;
  std::vector<std::filesystem::path> plugins;  ///< Absolute: more libraries or folders to search.
  std::vector<ProcedureEntry> procedures;
  results::Criteria criteria;  ///< The users' own metrics and objectives.

  /// The study as YAML, with overrides applied. Reading it again gives this same study.
  std::string resolved_text;
  /// The bytes of every file that was read, by its path from the study's folder.
  std::map<std::string, std::string> files;
};

}  // namespace seamark::mse
