#include "mse/host/scripts/script.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <deque>
#include <fstream>
#include <map>
#include "core/names.hpp"
#include "mse/host/recorded_estimates.hpp"
#include "mse/host/scripts/instance.hpp"

namespace seamark::mse {
namespace {

/// What a script's Library holds as its handle.
struct LoadedScript {
  LoadedScript(const std::filesystem::path& path, Language language, bool is_served)
      : pool(path, language, is_served) {}

  WorkerPool pool;
  std::deque<ScriptFunction> functions;
};

LoadedScript& script_of(const Library& library) {
  return *static_cast<LoadedScript*>(library.handle.get());
}

/// The first line of a served session's file names its language.
Language language_of(const std::filesystem::path& path) {
  std::string name = lower_case(path.extension().string());
  if (name == ".served") std::getline(std::ifstream(path), name);
  return name == ".r" || name == "R" ? Language::r : Language::python;
}

std::string refusal_of(const ReplyField& function, Language language) {
  if (function.word(2) == "multi-fleet")
    return "it takes a DataList, as procedures for MSEtool's multiMSE do; Seamark can run those "
           "that take (x, Data) and return a Rec";
  if (function.word(2) == "advice")
    return "it is written for the newer MSEtool, in which a procedure returns Advice; Seamark can "
           "run those that take (x, Data) and return a Rec";
  if (function.word(4).empty()) return "";
  return fmt::format("it needs the {} package {}, which is not installed",
                     language == Language::r ? "R" : "Python", function.word(4));
}

void add_parameter(ScriptFunction& function, const std::string& name, double fallback,
                   unsigned flags) {
  function.parameter_names.push_back(name);
  function.parameters.push_back(
      {nullptr, "An argument of the function.", fallback, -HUGE_VAL, HUGE_VAL, flags});
}

void add_described_parameter(ScriptFunction& function, const ReplyField& field) {
  const bool has_default = !field.numbers.empty() && std::isfinite(field.numbers.front());
  const std::string form = field.word(2);
  add_parameter(function, field.word(1), has_default ? field.numbers.front() : std::nan(""),
                form == "required" ? SEAMARK_PARAMETER_REQUIRED
                : form == "list"   ? SEAMARK_PARAMETER_LIST
                                   : 0);
}

/// Takes an entry's `records_estimates`. A function that has such an argument is given it too.
void declare_estimates(ScriptFunction& function, const Argument& key) {
  const bool is_own = std::ranges::count(function.parameter_names, key.name) > 0;
  const bool is_one_flag = key.is_flag && key.values.size() == 1;
  function.records_estimates = is_one_flag && key.values.front() != 0.0;
  if (is_own || function.takes_any_argument) return;
  if (!is_one_flag && function.refusal.empty())
    function.refusal = fmt::format("`{}` must be true or false", key.name);
  add_parameter(function, key.name, std::nan(""), 0);
  function.withheld.insert(key.name);
}

void declare_functions(LoadedScript& script, Library& library) {
  const Language language = script.pool.language();
  for (const ReplyField& field : script.pool.description()) {
    if (field.word(0) == "version") library.version = field.word(1);
    if (field.word(0) == "parameter" && !script.functions.empty())
      add_described_parameter(script.functions.back(), field);
    if (field.word(0) != "function") continue;
    const std::string summary =
        field.word(3).empty()
            ? fmt::format("{} function.", language == Language::r ? "An R" : "A Python")
            : field.word(3);
    script.functions.push_back({&script.pool, field.word(1), summary, field.word(2) != "plain",
                                field.numbers.at(0) != 0.0, refusal_of(field, language)});
  }
  for (ScriptFunction& function : script.functions) {
    function.declare();
    library.procedures.push_back(&function.declared);
  }
}

}  // namespace

bool is_script(const std::filesystem::path& path) {
  const std::string ending = lower_case(path.extension().string());
  return ending == ".r" || ending == ".py" || ending == ".served";
}

std::shared_ptr<Library> open_script(const std::filesystem::path& path) {
  // A command may look a script up several times, and should start its workers once.
  static std::map<std::filesystem::path, std::weak_ptr<Library>> open;
  if (std::shared_ptr<Library> known = open[path].lock()) return known;
  if (!std::filesystem::exists(path)) throw std::runtime_error("it does not exist");
  if (!std::filesystem::is_regular_file(path)) throw std::runtime_error("it is not a file");
  const auto script =
      std::make_shared<LoadedScript>(path, language_of(path), path.extension() == ".served");
  auto library = std::make_shared<Library>(Library{.name = path.filename().string(),
                                                   .path = path.string(),
                                                   .sha256 = script->pool.sha256(),
                                                   .handle = script,
                                                   .is_script = true});
  declare_functions(*script, *library);
  if (library->procedures.empty()) {
    throw std::runtime_error(
        std::string("it defines no procedure, which is a function of (data, state)") +
        (script->pool.language() == Language::r ? " or of (x, Data)" : ""));
  }
  open[path] = library;
  return library;
}

const seamark_procedure* declared_for(const ProcedureEntry& entry,
                                      const seamark_procedure& function, const Library& library) {
  ScriptFunction own = *static_cast<const ScriptFunction*>(function.user);
  const auto position = [&](const std::string& name) {
    return std::ranges::find(own.parameter_names, name) - own.parameter_names.begin();
  };
  bool differs = false;
  for (const auto& [name, text] : entry.words) {
    if (!own.words.emplace(name, text).second) continue;
    differs = true;
    if (const auto at = position(name); at < std::ssize(own.parameters)) {
      if (!std::isnan(own.parameters[at].fallback) && own.refusal.empty())
        own.refusal = fmt::format(
            "its argument '{}' is a number or a flag, but was given the text '{}'", name, text);
      own.parameters.erase(own.parameters.begin() + at);
      own.parameter_names.erase(own.parameter_names.begin() + at);
    } else if (!own.takes_any_argument && own.refusal.empty()) {
      own.refusal =
          fmt::format("it has no argument '{}'{}", name, did_you_mean(name, own.parameter_names));
    }
  }
  for (const Argument& argument : entry.arguments) {
    if (argument.name == kRecordsEstimatesKey && !own.takes_data_object) {
      declare_estimates(own, argument);
      differs = true;
    }
    if (argument.is_flag && own.flags.insert(argument.name).second) differs = true;
    if (!own.takes_any_argument || position(argument.name) < std::ssize(own.parameters)) continue;
    add_parameter(own, argument.name, std::nan(""), 0);
    differs = true;
  }
  if (!differs) return &function;
  ScriptFunction& kept = script_of(library).functions.emplace_back(std::move(own));
  kept.declare();
  return &kept.declared;
}

void set_script_timeout(const Library& library, double seconds) {
  script_of(library).pool.timeout = seconds;
}

}  // namespace seamark::mse
