// seamark keys: lists the keys of a study file.
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "input/study/keys/reference.hpp"

namespace seamark::cli {
namespace {

void declare_keys(Command& command) {
  command.examples = {"seamark keys | less"};
  command.action = [] {
    print(input::key_reference());
    return 0;
  };
}

const Registration kKeysCommand({900, "keys",
                                 "List every key of a study file, with its meaning and bounds",
                                 declare_keys});

}  // namespace
}  // namespace seamark::cli
