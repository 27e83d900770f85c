// seamark help: describes a command, as its --help does.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "core/errors.hpp"
#include "core/names.hpp"

namespace seamark::cli {
namespace {

int print_help(const std::vector<std::string>& words) {
  const std::string asked = fmt::to_string(fmt::join(words, " "));
  std::vector<std::string> names;
  for (const CommandEntry& entry : registered_commands()) names.emplace_back(entry.name);
  if (!words.empty() && std::find(names.begin(), names.end(), asked) == names.end()) {
    throw InputError(Place{}, fmt::format("unknown command '{}'{}\nSee `seamark help`, or `seamark "
                                          "keys` for the keys of a study.",
                                          asked, did_you_mean(asked, names)));
  }
  // The words may have come as one argument, such as "mp list".
  const std::size_t space = asked.find(' ');
  const std::string first = asked.substr(0, space);
  std::vector<const char*> arguments{"seamark"};
  if (!words.empty()) arguments.push_back(first.c_str());
  if (space != std::string::npos) arguments.push_back(&asked[space + 1]);
  arguments.push_back("--help");
  return dispatch(static_cast<int>(arguments.size()), arguments.data());
}

void declare_help(Command& command) {
  auto& words = command.settings<std::vector<std::string>>();
  command.argument("COMMAND", words, "The command to describe (default: list them all)").required =
      false;
  command.examples = {"seamark help run", "seamark help assess production"};
  command.action = [&words] { return print_help(words); };
}

const Registration kHelpCommand({890, "help", "Describe a command", declare_help});

}  // namespace
}  // namespace seamark::cli
