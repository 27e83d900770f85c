// seamark assess: the group of commands that estimate a stock's state and yield.
#include "cli/command.hpp"

namespace seamark::cli {
namespace {

const Registration kAssessGroup({600, "assess", "Estimate a stock's state and yield", nullptr});

}  // namespace
}  // namespace seamark::cli
