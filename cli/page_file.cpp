#include "cli/page_file.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "cli/console.hpp"
#include "core/errors.hpp"
#include "results/pending_file.hpp"

namespace seamark::cli {

void write_page(const std::filesystem::path& output,
                const std::vector<std::filesystem::path>& inputs,
                const std::function<std::string()>& make) {
  for (const std::filesystem::path& input : inputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, input, absent)) {
      throw InputError({output.string()},
                       "the output would overwrite an input; choose another name");
    }
  }
  results::PendingFile pending(output);
  const std::string page = make();
  std::ofstream file(pending.temporary(), std::ios::binary);
  file << page;
  file.close();
  if (!file) throw std::system_error(errno, std::generic_category(), output.string());
  pending.commit();
  print_note("The report is in " + output.string());
}

}  // namespace seamark::cli
