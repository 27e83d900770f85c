// seamark manual: prints the man page, made from the registered commands.
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/text.hpp"
#include "jobs/version.hpp"

namespace seamark::cli {
namespace {

constexpr const char* kManualOpening = R"(.nh
.ad l
.SH NAME
seamark \- test fisheries management procedures by simulation
.SH SYNOPSIS
.B seamark
.I COMMAND
.RI [ ARGUMENTS ]
.br
.B seamark
.RI [ COMMAND ]
.B \-\-help
.br
.B seamark \-\-version
.SH DESCRIPTION
Seamark does management strategy evaluation.
A study is a YAML file that describes a stock, its fishery and the procedures to compare.
.B seamark init
writes one to start from, and
.B seamark run
simulates it.
Results go to standard output; errors, warnings and progress go to standard error.
.SH COMMANDS
)";

constexpr const char* kManualClosing = R"(.SH EXIT STATUS
.TP
0
Done, with or without warnings.
.TP
2
Bad input: an argument, the study, a plugin or a results file.
.TP
1
Anything else, such as a full disk.
.SH FILES
These are under the prefix of the installation, which is /usr for the package.
.TP
.I share/doc/seamark/README.md
The first page of the full manual.
.TP
.I share/seamark/examples
The example studies.
.TP
.I lib/seamark/plugins
The procedures that come with the program.
)";

/// A line of text in which roff finds no request or escape.
std::string roff_line(std::string_view text) {
  std::string line = "\\&";
  for (const char letter : printable(text)) {
    switch (letter) {
      case '\\':
        line += "\\e";
        break;
      case '-':
        line += "\\-";
        break;
      case '\'':
        line += "\\(aq";
        break;
      case '`':
        line += "\\(ga";
        break;
      default:
        line += letter;
    }
  }
  return line + "\n";
}

std::string manual_entry(const CommandEntry& entry) {
  Command command;
  if (entry.declare != nullptr) entry.declare(command);
  std::string usage = std::string("seamark ") + entry.name;
  std::string options;
  for (const Option& option : command.options) {
    if (!option.names.starts_with('-')) {
      const std::string word = option.names + (option.repeats ? "..." : "");
      usage += option.required ? " " + word : " [" + word + "]";
    }
    options +=
        ".TP\n.B\n" + roff_line(option.names + " " + option.value_name) + roff_line(option.help);
  }
  std::string text =
      ".SS\n" + roff_line(usage) + roff_line(entry.summary + std::string(".")) + options;
  if (command.examples.empty()) return text;
  text += ".PP\nFor example:\n.RS\n";
  for (const std::string& example : command.examples) text += roff_line(example) + ".br\n";
  return text + ".RE\n";
}

void declare_manual(Command& command) {
  command.examples = {"seamark manual | man -l -"};
  command.action = [] {
    print(R"(.TH SEAMARK 1 "" "Seamark )" + jobs::program_version() + "\" \"User Commands\"\n");
    print(kManualOpening);
    for (const CommandEntry& entry : registered_commands()) print(manual_entry(entry));
    print(kManualClosing);
    return 0;
  };
}

const Registration kManualCommand({920, "manual", "Print the man page", declare_manual});

}  // namespace
}  // namespace seamark::cli
