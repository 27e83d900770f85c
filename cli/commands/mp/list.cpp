// seamark mp list: what each procedure takes and needs, and whether it can run on a study or a
// file.
#include "jobs/procedures/list.hpp"
#include "cli/command.hpp"
#include "cli/commands/mp/list_text.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/options/tables.hpp"
#include "formats/table_text.hpp"

namespace seamark::cli {
namespace {

struct Listing : jobs::ListRequest {
  bool all = false;
  Format format = Format::table;
};

int print_listing(const Listing& listing) {
  require_table_for(listing.table, listing.data, "--data");
  const jobs::ProcedureList list = jobs::list_procedures(listing, console());
  if (listing.format != Format::table) {
    print(render(table_of_procedures(list), listing.format));
  } else if (listing.names.empty() && !listing.all && is_terminal()) {
    print_procedure_names(list);
  } else {
    print_procedures(list,
                     !listing.names.empty() && (!list.from_search || list.procedures.size() == 1));
  }
  return 0;
}

void declare_mp_list(Command& command) {
  auto& listing = command.settings<Listing>();
  command
      .argument("NAME", listing.names,
                "Procedures to describe in full, or text to search for (default: list all)")
      .required = false;
  command.flag("--all", listing.all, "Describe every procedure, even on a terminal");
  command.option("--study", "STUDY", listing.study, "Say which procedures can run on this study");
  command.option("--data", "DATA", listing.data, "Say which procedures can run on this data file");
  command.option("--plugin", "PATH", listing.plugins,
                 "A plugin library or folder to search first; may be repeated");
  add_table_options(command, listing.table, "catch=landings");
  add_format_option(command, listing.format);
  command.examples = {"seamark mp list cpue_slope", "seamark mp list 'catch curve'",
                      "seamark mp list --study configs/ca_lobster.yaml",
                      "seamark mp list --data configs/example_fishery.csv --format csv"};
  command.action = [&listing] { return print_listing(listing); };
}

const Registration kMpListCommand({710, "mp list",
                                   "List the procedures, with their parameters and data needs",
                                   declare_mp_list});

}  // namespace
}  // namespace seamark::cli
