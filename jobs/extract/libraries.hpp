// The plugins of an extracted study. A results file may come from anyone, and loading a library
// runs its code, so the study keeps none of the file's paths.
#pragma once

#include <string>
#include <vector>

#include "formats/yaml/node.hpp"
#include "jobs/listener.hpp"
#include "mse/study.hpp"
#include "results/store/layout.hpp"

namespace seamark::jobs {

/// Removes `plugins` and every `library` from the tree of `study`. Where a search by name would
/// then find some other plugin's procedure, the entry names a file in kTrustedFolder instead, so
/// that the study does not run until the user has put the right library there. Gives a sentence on
/// each plugin that is needed or has changed.
[[nodiscard]] std::vector<std::string> withdraw_libraries(Node& root, const mse::Study& study,
                                                          const results::Provenance& provenance,
                                                          Listener& listener);

}  // namespace seamark::jobs
