// A script's function behind the plugin interface.
#pragma once

#include <seamark/procedure.h>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>
#include "mse/host/scripts/pool.hpp"

namespace seamark::mse {

/// What a seamark_procedure of a script points to as `user`.
struct ScriptFunction {
  WorkerPool* pool;
  std::string name;
  std::string summary;
  bool takes_data_object;  ///< It is in MSEtool's style.
  bool takes_any_argument;
  std::string refusal;                         ///< Why it cannot be used, or "".
  std::map<std::string, std::string> words{};  ///< The arguments that are text.
  std::set<std::string> flags{};               ///< Those that were written as true or false.
  bool records_estimates = false;
  std::set<std::string> withheld{};  ///< The parameters that are for the host alone.
  std::vector<std::string> parameter_names{};
  std::vector<seamark_parameter> parameters{};
  seamark_procedure declared{};

  /// Makes `declared`, and the parameters' names, point to the members. It must not move
  /// afterwards.
  void declare();
};

}  // namespace seamark::mse
