// The procedures on offer, and whether a study or a data file has the data that each needs.
#pragma once

#include <string>
#include <vector>

#include "input/tables/choices.hpp"
#include "jobs/listener.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::jobs {

struct ListRequest {
  std::vector<std::string> names;  ///< Each is a procedure, or else text to search for.
  std::string study;
  std::string data;
  input::TableChoices table;
  std::vector<std::string> plugins;
};

struct ListedProcedure {
  mse::Catalogue::Offer offer;
  std::vector<std::string> lacks = {};  ///< For each source, why it cannot run on it, or "".
};

struct ProcedureList {
  std::vector<std::string> sources;  ///< "study", "data", both or neither.
  std::vector<ListedProcedure> procedures;
  bool from_search = false;  ///< Whether any was found by a search, and not by its name.
};

[[nodiscard]] ProcedureList list_procedures(const ListRequest& request, Listener& listener);

}  // namespace seamark::jobs
