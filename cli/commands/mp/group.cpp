// seamark mp: the group of commands for those who write and choose procedures.
#include "cli/command.hpp"

namespace seamark::cli {
namespace {

const Registration kMpGroup({700, "mp", "List, write and test management procedures", nullptr});

}  // namespace
}  // namespace seamark::cli
