// How a command declares itself. A new command is one new file; see summary_command.cpp.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace seamark::cli {

/// An argument or option, as the parser needs it.
struct Option {
  std::string names;       ///< "STUDY" for an argument; "-o,--output" for an option.
  std::string value_name;  ///< What help shows after an option. Empty for a flag.
  std::string help;
  /// Stores one value. Throws InputError if it is not valid.
  std::function<void(const std::string&)> take;
  bool required = false;
  bool repeats = false;
};

/// What a command accepts and does. A variable keeps its value if its option is not given. The
/// returned Option may be adjusted at once, as in `.required = true`.
class Command {
 public:
  /// Makes the struct that the options fill. It lives as long as the command.
  template <class Settings>
  Settings& settings() {
    auto made = std::make_shared<Settings>();
    settings_ = made;
    return *made;
  }

  /// Required, and known by its position. A vector takes one or more.
  Option& argument(const std::string& name, std::string& value, const std::string& help);
  Option& argument(const std::string& name, std::vector<std::string>& values,
                   const std::string& help);

  Option& option(const std::string& names, const std::string& value_name, std::string& value,
                 const std::string& help);
  /// May be given many times.
  Option& option(const std::string& names, const std::string& value_name,
                 std::vector<std::string>& values, const std::string& help);
  /// A finite number.
  Option& option(const std::string& names, const std::string& value_name,
                 std::optional<double>& value, const std::string& help);
  /// A whole number from `least` to `most`.
  Option& option(const std::string& names, const std::string& value_name, int& value, int least,
                 int most, const std::string& help);
  Option& flag(const std::string& names, bool& value, const std::string& help);
  Option& add(Option option);

  std::vector<Option> options;
  std::vector<std::string> examples;  ///< Whole command lines, for --help.
  /// Does the work and gives the exit code. Bad input is thrown as InputError.
  std::function<int()> action;

 private:
  std::shared_ptr<void> settings_;
};

struct CommandEntry {
  int rank;                   ///< Its place in --help, lowest first.
  const char* name;           ///< "run", or "mp list" for a command in the group "mp".
  const char* summary;        ///< One line.
  void (*declare)(Command&);  ///< Null for a group, which must rank before its commands.
};

/// A constant of this type, in any file of this folder, adds a command to the program.
struct Registration {
  explicit Registration(const CommandEntry& entry) noexcept;
};

/// In order of rank.
[[nodiscard]] std::vector<CommandEntry> registered_commands();

}  // namespace seamark::cli
