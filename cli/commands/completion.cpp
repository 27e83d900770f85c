// seamark completion: prints a shell's completion script, made from the registered commands.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/errors.hpp"

namespace seamark::cli {
namespace {

/// Both shells run this, on the words before the cursor. With no offers, files are completed.
constexpr const char* kCompletionOffers = R"(_seamark_offers() {{
  local current=$1 reached=seamark previous='' word commands='' flags=''
  shift
  for word in "$@"; do
    case "$reached $word" in
      {known}) reached="$reached $word" ;;
    esac
    previous=$word
  done
  case "$reached $previous" in
{values}  esac
  case $reached in
{words}  esac
  case $current in
    -*) offers="$flags --help" ;;
    *) offers=$commands ;;
  esac
}}
)";

constexpr const char* kBashCompletion = R"(
_seamark() {
  local offers='' current=${COMP_WORDS[COMP_CWORD]}
  _seamark_offers "$current" "${COMP_WORDS[@]:1:COMP_CWORD-1}"
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$current")
}
complete -o default -F _seamark seamark
)";

constexpr const char* kZshCompletion = R"(
local offers=''
_seamark_offers "$PREFIX" "${(@)words[2,CURRENT-1]}"
compadd -- ${=offers} || _files
)";

/// The parts of "a,b" or "a|b".
std::vector<std::string> parts_between(char separator, const std::string& text) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

/// The last words of the commands directly within `group`, such as "seamark mp".
std::string commands_within(const std::string& group) {
  std::vector<std::string> words;
  for (const CommandEntry& entry : registered_commands()) {
    const std::string whole = std::string("seamark ") + entry.name;
    const std::size_t space = whole.rfind(' ');
    if (whole.substr(0, space) == group) words.push_back(whole.substr(space + 1));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string completion_offers() {
  std::vector<std::string> known;
  std::string values;
  std::string words =
      fmt::format("    seamark) commands='{}' flags=--version ;;\n", commands_within("seamark"));
  for (const CommandEntry& entry : registered_commands()) {
    const std::string whole = std::string("seamark ") + entry.name;
    known.push_back("'" + whole + "'");
    Command command;
    if (entry.declare != nullptr) entry.declare(command);
    std::string next = commands_within(whole);
    std::vector<std::string> flags;
    for (const Option& option : command.options) {
      std::vector<std::string> choices = parts_between('|', option.value_name);
      if (choices.size() == 1) choices.clear();
      if (!option.names.starts_with('-')) {
        next += fmt::format("{}", fmt::join(choices, " "));
        continue;
      }
      for (const std::string& name : parts_between(',', option.names)) {
        flags.push_back(name);
        if (choices.empty()) continue;
        values += fmt::format("    '{} {}') offers='{}'; return ;;\n", whole, name,
                              fmt::join(choices, " "));
      }
    }
    words +=
        fmt::format("    '{}') commands='{}' flags='{}' ;;\n", whole, next, fmt::join(flags, " "));
  }
  return fmt::format(kCompletionOffers, fmt::arg("known", fmt::join(known, " | ")),
                     fmt::arg("values", values), fmt::arg("words", words));
}

void declare_completion(Command& command) {
  auto& shell = command.settings<std::string>();
  command.argument("SHELL", shell, "The shell that will read the script").value_name = "bash|zsh";
  command.examples = {"source <(seamark completion bash)"};
  command.action = [&shell] {
    if (shell == "bash") {
      print("# Completion of seamark for bash.\n" + completion_offers() + kBashCompletion);
    } else if (shell == "zsh") {
      print("#compdef seamark\n" + completion_offers() + kZshCompletion);
    } else {
      throw InputError({"SHELL"}, "must be bash or zsh, not '" + shell + "'");
    }
    return 0;
  };
}

const Registration kCompletionCommand({930, "completion",
                                       "Print the completion script for bash or zsh",
                                       declare_completion});

}  // namespace
}  // namespace seamark::cli
