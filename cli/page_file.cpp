#include "cli/page_file.hpp"

#include "cli/console.hpp"
#include "results/pending_file.hpp"

namespace seamark::cli {

void write_text_file(const std::filesystem::path& output,
                     const std::vector<std::filesystem::path>& inputs,
                     const std::function<std::string()>& make) {
  results::refuse_to_overwrite(output, inputs);
  results::PendingFile pending(output);
  pending.commit(make());
}

void write_page(const std::filesystem::path& output,
                const std::vector<std::filesystem::path>& inputs,
                const std::function<std::string()>& make) {
  write_text_file(output, inputs, make);
  print_note("The report is in " + output.string());
}

}  // namespace seamark::cli
