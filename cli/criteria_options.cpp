#include "cli/criteria_options.hpp"

#include "input/criteria.hpp"

namespace seamark::cli {

void add_criteria_options(Command& command, CriteriaSource& source) {
  command.option("--metrics", "FILE.yaml", source.file,
                 "Apply the `metrics` and `objectives` of this file, which may be a whole study");
  command.option("--set", "KEY=VALUE", source.overrides,
                 "Override part of them, such as objectives.safe.at_least=0.8; may be repeated");
}

results::Criteria load_criteria(const results::Reader& reader, const std::string& results_path,
                                const CriteriaSource& source) {
  return input::read_stored_criteria(reader.provenance().study, results_path, reader.layout(),
                                     source.file, source.overrides);
}

}  // namespace seamark::cli
