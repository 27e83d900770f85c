#include "jobs/procedures/worker.hpp"

#include "core/errors.hpp"
#include "core/names.hpp"
#include "mse/host/scripts/interpreter.hpp"

namespace seamark::jobs {

std::string worker_text(const std::string& language) {
  const std::string name = lower_case(language);
  if (name != "r" && name != "python") throw InputError({"LANGUAGE"}, "must be r or python");
  return mse::worker_program(name == "r" ? mse::Language::r : mse::Language::python);
}

}  // namespace seamark::jobs
