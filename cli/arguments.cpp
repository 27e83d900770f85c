#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include <list>
#include <sstream>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "core/errors.hpp"
#include "core/names.hpp"
#include "jobs/version.hpp"

namespace seamark::cli {
namespace {

constexpr const char* kOverview = R"(To start:
  seamark init
  seamark run study.yaml
  seamark report study.h5

`seamark help COMMAND` describes a command. Where its examples name a file in configs/,
`seamark init --all` writes that folder.
Exit codes: 0 done, 2 bad input, 1 anything else.)";

struct DeclaredCommand {
  CLI::App* parser = nullptr;
  Command command;
};

void add_to_parser(CLI::App& parser, const Option& option) {
  const bool positional = !option.names.starts_with('-');
  if (!positional && option.value_name.empty()) {
    parser.add_flag_callback(
        option.names, [&option] { option.take(""); }, option.help);
    return;
  }
  const CLI::callback_t take_all = [&option](const CLI::results_t& values) {
    for (const std::string& value : values) option.take(value);
    return true;
  };
  CLI::Option* added = parser.add_option(option.names, take_all, option.help);
  added->type_name(option.value_name)->required(option.required);
  if (option.repeats) added->take_all();
  if (option.repeats && positional) added->expected(1, -1)->allow_extra_args();
}

void declare_commands(CLI::App& program, std::list<DeclaredCommand>& commands) {
  for (const CommandEntry& entry : registered_commands()) {
    const std::string name = entry.name;
    const std::size_t space = name.find(' ');
    CLI::App* parent =
        space == std::string::npos ? &program : program.get_subcommand(name.substr(0, space));
    CLI::App* parser = parent->add_subcommand(name.substr(space + 1), entry.summary);
    parser->group("Commands")->footer("");
    if (entry.declare == nullptr) continue;
    DeclaredCommand& declared = commands.emplace_back();
    declared.parser = parser;
    entry.declare(declared.command);
    for (const Option& option : declared.command.options) add_to_parser(*parser, option);
    std::string footer;
    for (const std::string& example : declared.command.examples) footer += "\n  " + example;
    if (!footer.empty()) parser->footer("Examples:" + footer);
  }
}

/// A name and its meaning, which takes a line of its own after a long name.
std::string help_row(const std::string& name, const std::string& meaning) {
  constexpr std::size_t kWidth = 28;
  if (name.size() < kWidth) return fmt::format("  {:{}}{}\n", name, kWidth, meaning);
  return fmt::format("  {}\n  {:{}}{}\n", name, "", kWidth, meaning);
}

/// The text of --help. CLI11's own layout changes between versions, and rewraps the examples.
std::string help_page(const CLI::App* command, const std::string& words,
                      CLI::AppFormatMode /*mode*/) {
  std::string usage = words + " [OPTIONS]";
  std::string positionals;
  std::string options;
  for (const CLI::Option* option : command->get_options()) {
    const bool repeats = option->get_expected_max() > 1;
    const std::string name = option->get_name(false, true);
    std::string label = name;
    if (!option->get_type_name().empty()) label += " " + option->get_type_name();
    if (repeats) label += " ...";
    if (option->get_required()) label += " REQUIRED";
    (option->get_positional() ? positionals : options) +=
        help_row(label, option->get_description());
    if (!option->get_positional()) continue;
    const std::string word = repeats ? name + "..." : name;
    usage += option->get_required() ? " " + word : " [" + word + "]";
  }
  std::string commands;
  for (const CLI::App* inner : command->get_subcommands({})) {
    commands += help_row(inner->get_name(), inner->get_description());
  }
  if (!commands.empty()) usage += " [COMMAND]";
  const auto section = [](const std::string& title, const std::string& rows) {
    return rows.empty() ? "" : "\n" + title + ":\n" + rows;
  };
  const std::string footer = command->get_footer();
  return command->get_description() + "\nUsage: " + usage + "\n" +
         section("Positionals", positionals) + section("Options", options) +
         section("Commands", commands) + "\n" + (footer.empty() ? "" : footer + "\n");
}

/// What is wrong with the arguments, with the nearest name for a mistyped one.
InputError usage_error(const CLI::App& program, std::string cause) {
  const CLI::App* reached = &program;
  std::string words = "seamark";
  while (!reached->get_subcommands().empty()) {
    reached = reached->get_subcommands().front();
    words += " " + reached->get_name();
  }
  std::vector<std::string> known;
  for (const CLI::App* command : reached->get_subcommands({})) known.push_back(command->get_name());
  const bool wants_command = !known.empty();
  for (const CLI::Option* option : reached->get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  if (const std::vector<std::string> extra = program.remaining(true); !extra.empty()) {
    const std::string& word = extra.front();
    const char* kind = wants_command ? "unknown command" : "unexpected argument";
    cause = std::string(word.starts_with('-') ? "unknown option" : kind) + " '" + word + "'" +
            did_you_mean(word, known);
  }
  return {Place{}, cause + "\nSee `" + words + " --help`."};
}

}  // namespace

int dispatch(int argc, const char* const* argv) {
  CLI::App program("Seamark tests fisheries management procedures by simulation.", "seamark");
  program.formatter_fn(help_page);
  program.set_version_flag("--version", "seamark " + jobs::program_version(),
                           "Print the version and exit");
  program.require_subcommand(0, 1);
  std::list<DeclaredCommand> commands;
  declare_commands(program, commands);
  program.footer(kOverview);
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream help;
    const int code = program.exit(request, help);
    print(help.str());
    return code;
  } catch (const CLI::ParseError& error) {
    throw usage_error(program, error.what());
  }
  for (const DeclaredCommand& declared : commands) {
    if (declared.parser->parsed()) return declared.command.action();
  }
  std::cerr << program.help();
  throw usage_error(program, "a command is needed");
}

}  // namespace seamark::cli
