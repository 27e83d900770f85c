// An R or Python script as a library of procedures.
#pragma once

#include <filesystem>
#include <memory>
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::mse {

/// By its ending: .R, .py, or .served for the functions of a running session.
[[nodiscard]] bool is_script(const std::filesystem::path& path);

/// Runs the script at an absolute path. Throws std::runtime_error with the cause if it, its
/// interpreter or a package that it loads is missing or faulty.
[[nodiscard]] std::shared_ptr<Library> open_script(const std::filesystem::path& path);

/// The declaration of a script's function for one entry: with its arguments that are text, and with
/// any further ones if the function has `...` or `**`. It lives as long as the library.
[[nodiscard]] const seamark_procedure* declared_for(const ProcedureEntry& entry,
                                                    const seamark_procedure& function,
                                                    const Library& library);

/// How long each call of this script's functions may take, in seconds.
void set_script_timeout(const Library& library, double seconds);

}  // namespace seamark::mse
