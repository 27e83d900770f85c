#include "cli/page_file.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "cli/console.hpp"
#include "results/pending_file.hpp"

namespace seamark::cli {

void write_text_file(const std::filesystem::path& output,
                     const std::vector<std::filesystem::path>& inputs,
                     const std::function<std::string()>& make) {
  results::refuse_to_overwrite(output, inputs);
  results::PendingFile pending(output);
  const std::string page = make();
  std::ofstream file(pending.temporary(), std::ios::binary);
  file << page;
  file.close();
  if (!file)
    throw std::system_error(errno, std::generic_category(),
                            output.string() + " could not be written");
  pending.commit();
}

void write_page(const std::filesystem::path& output,
                const std::vector<std::filesystem::path>& inputs,
                const std::function<std::string()>& make) {
  write_text_file(output, inputs, make);
  print_note("The report is in " + output.string());
}

}  // namespace seamark::cli
