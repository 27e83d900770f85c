// seamark schema: prints the JSON Schema of a study file.
#include "input/study/keys/schema.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"

namespace seamark::cli {
namespace {

void declare_schema(Command& command) {
  command.examples = {"seamark schema > seamark.schema.json"};
  command.action = [] {
    print(input::study_schema());
    return 0;
  };
}

const Registration kSchemaCommand({910, "schema",
                                   "Print the JSON Schema of a study file, for editors",
                                   declare_schema});

}  // namespace
}  // namespace seamark::cli
