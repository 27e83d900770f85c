#include "mse/host/library.hpp"

#include <elf.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <fstream>
#include <set>
#include <span>
#include <stdexcept>

#include "mse/host/scripts/script.hpp"

namespace seamark::mse {
namespace {

constexpr const char* kEntrySymbol = "seamark_plugin_entry";

// The sizes of version 1's structs. Later additions must not raise them.
constexpr std::size_t kLeastPluginSize = offsetof(seamark_plugin, procedures) + sizeof(void*);
constexpr std::size_t kLeastProcedureSize = offsetof(seamark_procedure, destroy) + sizeof(void*);

/// Whether a 64-bit ELF file ends before its segments do, as after an interrupted copy. The
/// system's loader crashes on such a file, though it reports other damage.
bool is_cut_short(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  Elf64_Ehdr header{};
  if (!file.read(reinterpret_cast<char*>(&header), sizeof header) ||
      std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0 || header.e_ident[EI_CLASS] != ELFCLASS64) {
    return false;
  }
  const std::uintmax_t size = std::filesystem::file_size(path);
  file.seekg(static_cast<std::streamoff>(header.e_phoff));
  for (int i = 0; i < header.e_phnum; ++i) {
    Elf64_Phdr segment{};
    if (!file.read(reinterpret_cast<char*>(&segment), sizeof segment)) return true;
    if (segment.p_offset > size || segment.p_filesz > size - segment.p_offset) return true;
  }
  return false;
}

std::shared_ptr<boost::dll::shared_library> load_shared_library(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) throw std::runtime_error("it does not exist");
  if (!std::filesystem::is_regular_file(path)) throw std::runtime_error("it is not a file");
  if (is_cut_short(path)) throw std::runtime_error("it is broken: the file is cut short");
  try {
    namespace mode = boost::dll::load_mode;
    return std::make_shared<boost::dll::shared_library>(path, mode::rtld_now | mode::rtld_local);
  } catch (const std::system_error& error) {
    // Boost puts the loader's message in brackets, amid words that would not help a user.
    std::string text = error.what();
    const std::string lead = "(dlerror: ";
    if (const auto start = text.find(lead); start != std::string::npos) {
      text.erase(0, start + lead.size());
      text = text.substr(0, text.rfind(')'));
    }
    throw std::runtime_error("it is broken, or not a shared library for this machine: " + text);
  }
}

bool is_declared_name(const char* text) { return text != nullptr && *text != '\0'; }

void require_declared(bool holds, std::string_view subject, std::string_view fault) {
  if (holds) return;
  throw std::runtime_error(fmt::format("its declarations are malformed: {} {}", subject, fault));
}

void check_declared_parameters(const seamark_procedure& procedure) {
  require_declared(procedure.parameter_count == 0 ||
                       (procedure.parameter_count > 0 && procedure.parameters != nullptr),
                   procedure.name, "has no valid list of parameters");
  std::set<std::string_view> names;
  for (const seamark_parameter& parameter :
       std::span(procedure.parameters, static_cast<std::size_t>(procedure.parameter_count))) {
    require_declared(is_declared_name(parameter.name) && parameter.meaning != nullptr,
                     procedure.name, "has a parameter without a name or a meaning");
    const std::string subject = fmt::format("{}'s parameter '{}'", procedure.name, parameter.name);
    require_declared(names.insert(parameter.name).second, subject, "is declared twice");
    for (const std::string_view key : {"name", "use", "library", "why"}) {
      require_declared(parameter.name != key, subject, "has a name that study files reserve");
    }
    require_declared(parameter.low <= parameter.high, subject, "has impossible bounds");
    require_declared(std::isnan(parameter.fallback) || (parameter.fallback >= parameter.low &&
                                                        parameter.fallback <= parameter.high),
                     subject, "has a default outside its bounds");
  }
}

void check_declared_procedure(const seamark_procedure* procedure) {
  require_declared(procedure != nullptr && procedure->size >= kLeastProcedureSize, "a procedure",
                   "is null or states too small a size");
  require_declared(is_declared_name(procedure->name), "a procedure", "has no name");
  require_declared(procedure->summary != nullptr && procedure->source != nullptr, procedure->name,
                   "has a null summary or source");
  require_declared(
      procedure->create != nullptr && procedure->advise != nullptr && procedure->destroy != nullptr,
      procedure->name, "lacks create, advise or destroy");
  check_declared_parameters(*procedure);
}

const seamark_plugin& read_plugin_entry(const boost::dll::shared_library& handle) {
  if (!handle.has(kEntrySymbol)) {
    throw std::runtime_error(
        fmt::format("it is not a Seamark plugin: it does not export {}", kEntrySymbol));
  }
  const seamark_plugin* plugin = nullptr;
  try {
    plugin = handle.get<const seamark_plugin*()>(kEntrySymbol)();
  } catch (...) {
    throw std::runtime_error(fmt::format("it is broken: {} threw an exception", kEntrySymbol));
  }
  if (plugin == nullptr) {
    throw std::runtime_error(fmt::format("it is broken: {} returned nothing", kEntrySymbol));
  }
  if (plugin->abi_version != SEAMARK_ABI_VERSION) {
    throw std::runtime_error(fmt::format(
        "it was built for version {} of the plugin interface (ABI), but this Seamark has "
        "version {}; build it again with this Seamark's headers",
        plugin->abi_version, SEAMARK_ABI_VERSION));
  }
  require_declared(plugin->size >= kLeastPluginSize, "the plugin", "states too small a size");
  require_declared(is_declared_name(plugin->name) && plugin->version != nullptr, "the plugin",
                   "has no name or no version");
  require_declared(plugin->procedure_count > 0 && plugin->procedures != nullptr, "the plugin",
                   "offers no procedures");
  return *plugin;
}

bool is_shipped_library(const Library& library) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"assessment", "controls", "cpue_slope", "empirical", "fixed", "published"});
  const std::filesystem::path folder = std::filesystem::path(library.path).parent_path();
  const std::filesystem::path program = program_folder();
  return std::ranges::find(kNames, library.name) != kNames.end() &&
         (folder == program / "plugins" || folder == program.parent_path() / "lib/seamark/plugins");
}

}  // namespace

std::shared_ptr<Library> open_library(const std::filesystem::path& path) {
  if (is_script(path)) return open_script(path);
  const auto handle = load_shared_library(path);
  const seamark_plugin& plugin = read_plugin_entry(*handle);
  auto library = std::make_shared<Library>();
  library->name = plugin.name;
  library->version = plugin.version;
  library->path = path.string();
  library->procedures.assign(plugin.procedures, plugin.procedures + plugin.procedure_count);
  library->handle = handle;
  library->is_shipped = is_shipped_library(*library);
  std::set<std::string_view> names;
  for (const seamark_procedure* procedure : library->procedures) {
    check_declared_procedure(procedure);
    require_declared(names.insert(procedure->name).second, procedure->name, "is declared twice");
  }
  return library;
}

std::filesystem::path program_file() { return boost::dll::program_location(); }

std::filesystem::path program_folder() { return program_file().parent_path(); }

}  // namespace seamark::mse
