// Finds plugin libraries, and turns a study's list of procedures into ones that can be called.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/errors.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::mse {

/// The libraries that have been loaded, in the order in which names are looked up.
class Catalogue {
 public:
  /// A procedure, and the library that offers it.
  struct Offer {
    const seamark_procedure* declared = nullptr;
    std::shared_ptr<Library> library;
  };

  /// Loads `named` (libraries or folders), then SEAMARK_PLUGIN_PATH, then the program's own
  /// plugins. What cannot be loaded is an error if it is in `named`, and otherwise a warning.
  Catalogue(const std::vector<std::filesystem::path>& named, const Place& place, Problems& errors,
            Problems& warnings);

  /// Every offer in search order. Of two with one name, the first hides the second.
  [[nodiscard]] const std::vector<Offer>& offers() const { return offers_; }

  /// The procedure that an entry asks for, with its library hashed. If there is none, this adds
  /// an error and `declared` is null.
  Offer find(const ProcedureEntry& entry, Problems& errors, Problems& warnings);

 private:
  /// Loads a library once, however its path is spelled. Gives null and a problem on failure.
  std::shared_ptr<Library> load(const std::filesystem::path& path, const Place& place,
                                Problems& problems);
  void add_library(const std::filesystem::path& path, const Place& place, Problems& problems);
  void add_path(const std::filesystem::path& path, const Place& place, Problems& problems,
                Problems& warnings);
  Offer find_in_library(const ProcedureEntry& entry, Problems& errors);
  Offer search(const ProcedureEntry& entry, Problems& errors, Problems& warnings) const;

  std::map<std::filesystem::path, std::shared_ptr<Library>> loaded_;
  std::vector<Offer> offers_;
  std::vector<std::string> unloadable_;  ///< The paths in the search that could not be loaded.
};

/// Why no study could feed a procedure. Each cause is worded to follow the procedure's name.
[[nodiscard]] std::vector<std::string> faults_in_needs(const seamark_procedure& declared);
/// The same, and why this model cannot.
[[nodiscard]] std::vector<std::string> unmet_needs(const seamark_procedure& declared,
                                                   const om::Model& model);
/// The same for every model of a study.
[[nodiscard]] std::vector<std::string> unmet_needs(const seamark_procedure& declared,
                                                   const Study& study);

struct LoadedProcedures {
  std::vector<Procedure> procedures;  ///< In the study's order; complete if there are no errors.
  Problems errors;
  Problems warnings;
};

/// Finds each of the study's procedures, and checks its arguments and that the study can feed it.
[[nodiscard]] LoadedProcedures load_procedures(const Study& study);

}  // namespace seamark::mse
