// seamark mp list: what each procedure takes and needs, and whether a study or data file feeds it.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "cli/console.hpp"
#include "formats/table_text.hpp"
#include "cli/options/tables.hpp"
#include "input/fishery/data_file.hpp"
#include "input/study/reader.hpp"
#include "mse/host/arguments.hpp"
#include "mse/host/items.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::cli {
namespace {

struct Listing {
  std::vector<std::string> names;
  std::string study;
  std::string data;
  input::TableChoices table;
  std::vector<std::string> plugins;
  Format format = Format::table;
};

/// A study or a data file.
struct Feeder {
  std::string kind;
  std::function<std::string(const seamark_procedure&)> lacks;  ///< "" if it can feed it.
};

using Offers = std::vector<mse::Catalogue::Offer>;

/// A reference procedure may advise a multiple of the true FMSY, which only a call reveals.
bool advises_true_f(const seamark_procedure& declared, const mse::FisheryData& data) {
  if ((declared.flags & SEAMARK_PROCEDURE_REFERENCE) == 0) return false;
  mse::Procedure procedure{.declared = &declared};
  Problems errors;
  mse::bind_arguments({}, data.areas, procedure, errors);
  if (!errors.empty()) return false;
  const mse::DataView view(data, procedure.items());
  const mse::Occasion occasion{StreamKey(1), data.first_year + data.years};
  return (mse::Advisor(procedure).advise(view.get(), occasion).advice.set &
          SEAMARK_SET_F_OVER_FMSY) != 0;
}

std::string lacking_in_data(const seamark_procedure& declared, const mse::FisheryData& data) {
  if ((declared.needs & mse::kTruthItems) != 0 || advises_true_f(declared, data)) {
    return "needs the true state of a simulated stock";
  }
  std::vector<std::string> causes = mse::faults_in_needs(declared);
  if (const auto rows = input::lacking_rows(declared.needs, data); !rows.empty()) {
    causes.push_back(fmt::format("needs '{}'", fmt::join(rows, "', '")));
  }
  return fmt::to_string(fmt::join(causes, "; "));
}

/// The named procedures, or all that are not hidden by another of the same name.
Offers offers_to_list(mse::Catalogue& catalogue, const std::vector<std::string>& names,
                      Problems& errors, Problems& warnings) {
  std::vector<std::string> wanted = names;
  if (names.empty()) {
    for (const auto& offer : catalogue.offers()) wanted.emplace_back(offer.declared->name);
  }
  Offers offers;
  std::set<std::string> seen;
  for (const std::string& name : wanted) {
    mse::ProcedureEntry entry;
    entry.use = name;
    if (seen.insert(name).second) offers.push_back(catalogue.find(entry, errors, warnings));
  }
  return offers;
}

std::span<const seamark_parameter> parameters_of(const seamark_procedure& declared) {
  return {declared.parameters, static_cast<std::size_t>(declared.parameter_count)};
}

std::string default_in_words(const seamark_parameter& parameter) {
  if ((parameter.flags & SEAMARK_PARAMETER_REQUIRED) != 0) return "required";
  return std::isnan(parameter.fallback) ? "none" : fmt::to_string(parameter.fallback);
}

std::string bounds_in_words(const seamark_parameter& parameter) {
  std::vector<std::string> words;
  if ((parameter.flags & SEAMARK_PARAMETER_LIST) != 0) words.emplace_back("list");
  if ((parameter.flags & SEAMARK_PARAMETER_AREA) != 0) {
    words.emplace_back("area number");
  } else if ((parameter.flags & SEAMARK_PARAMETER_INTEGER) != 0) {
    words.emplace_back("whole");
  }
  if (std::isfinite(parameter.low) && std::isfinite(parameter.high)) {
    words.push_back(fmt::format("{} to {}", parameter.low, parameter.high));
  } else if (std::isfinite(parameter.low)) {
    words.push_back(fmt::format("at least {}", parameter.low));
  } else if (std::isfinite(parameter.high)) {
    words.push_back(fmt::format("at most {}", parameter.high));
  }
  return words.empty() ? "any" : fmt::to_string(fmt::join(words, ", "));
}

/// "cap=0.1, lambda=required", or with `in_full` each with its bounds and meaning.
std::string parameters_in_a_cell(const seamark_procedure& declared, bool in_full) {
  std::vector<std::string> parts;
  for (const seamark_parameter& parameter : parameters_of(declared)) {
    parts.push_back(fmt::format("{}={}", parameter.name, default_in_words(parameter)));
    if (in_full) {
      parts.back() += fmt::format(" [{}] ({})", bounds_in_words(parameter), parameter.meaning);
    }
  }
  return fmt::to_string(fmt::join(parts, in_full ? "; " : ", "));
}

std::string listed_line(const std::string& label, const std::string& text) {
  return text.empty() ? "" : wrapped(fmt::format("  {:<14}", label), printable(text));
}

std::string procedure_as_text(const mse::Catalogue::Offer& offer,
                              const std::vector<Feeder>& feeders, bool in_full) {
  const seamark_procedure& declared = *offer.declared;
  const bool is_reference = (declared.flags & SEAMARK_PROCEDURE_REFERENCE) != 0;
  std::string text = printable(fmt::format("{}{}: {}", declared.name,
                                           is_reference ? " (reference)" : "", declared.summary)) +
                     "\n";
  if (!in_full) text += listed_line("Parameters", parameters_in_a_cell(declared, false));
  text += listed_line("Needs", declared.needs == 0 ? "no data" : mse::item_names(declared.needs));
  if (in_full) text += listed_line("Also uses", mse::item_names(declared.wants & ~declared.needs));
  text += listed_line("Source", declared.source);
  for (const Feeder& feeder : feeders) {
    const std::string lacks = feeder.lacks(declared);
    text += listed_line("Fed by " + feeder.kind, lacks.empty() ? "yes" : "no: " + lacks);
  }
  if (!in_full) return text;
  const mse::Library& library = *offer.library;
  text +=
      listed_line("Library", fmt::format("{} {}, {}", library.name, library.version, library.path));
  Table table{{"  parameter", "default", "values", "meaning"}, {}};
  for (const seamark_parameter& parameter : parameters_of(declared)) {
    table.rows.push_back({std::string("  ") + parameter.name, default_in_words(parameter),
                          bounds_in_words(parameter), parameter.meaning});
  }
  return text + (table.rows.empty() ? "" : "\n" + render(table, Format::table)) + "\n";
}

void print_offers_as_text(const Offers& offers, const std::vector<Feeder>& feeders, bool in_full) {
  const mse::Library* heading = nullptr;
  for (const mse::Catalogue::Offer& offer : offers) {
    if (!in_full && heading != offer.library.get()) {
      print(
          fmt::format("{}== {}\n", heading == nullptr ? "" : "\n", printable(offer.library->path)));
      heading = offer.library.get();
    }
    print(procedure_as_text(offer, feeders, in_full));
  }
  if (in_full) return;
  print(fmt::format("\n{} procedures. `seamark mp list NAME` describes one in full.\n",
                    offers.size()));
  for (const Feeder& feeder : feeders) {
    std::vector<std::string> fed;
    for (const mse::Catalogue::Offer& offer : offers) {
      if (feeder.lacks(*offer.declared).empty()) fed.emplace_back(offer.declared->name);
    }
    print(wrapped(fmt::format("The {} can feed {}: ", feeder.kind, fed.size()),
                  printable(fmt::to_string(fmt::join(fed, ", ")))));
  }
}

Table table_of_offers(const Offers& offers, const std::vector<Feeder>& feeders) {
  Table table{{"mp", "summary", "kind", "parameters", "needs", "wants", "source", "library"}, {}};
  for (const Feeder& feeder : feeders) {
    table.columns.insert(table.columns.end(), {"fed_by_" + feeder.kind, feeder.kind + "_lacks"});
  }
  for (const mse::Catalogue::Offer& offer : offers) {
    const seamark_procedure& declared = *offer.declared;
    std::vector<Cell>& row = table.rows.emplace_back();
    row = {declared.name,
           declared.summary,
           (declared.flags & SEAMARK_PROCEDURE_REFERENCE) != 0 ? "reference" : "candidate",
           parameters_in_a_cell(declared, true),
           mse::item_names(declared.needs),
           mse::item_names(declared.wants & ~declared.needs),
           declared.source,
           offer.library->path};
    for (const Feeder& feeder : feeders) {
      const std::string lacks = feeder.lacks(declared);
      row.insert(row.end(), {Cell(lacks.empty() ? "yes" : "no"), Cell(lacks)});
    }
  }
  return table;
}

int list_procedures(const Listing& listing) {
  std::vector<std::filesystem::path> plugins(listing.plugins.begin(), listing.plugins.end());
  std::vector<Feeder> feeders;
  input::StudyReading reading;
  if (!listing.study.empty()) {
    reading = input::read_study(listing.study);
    throw_if_any(reading.errors);
    plugins.insert(plugins.end(), reading.study.plugins.begin(), reading.study.plugins.end());
    for (const mse::ProcedureEntry& entry : reading.study.procedures) {
      if (!entry.library.empty()) plugins.push_back(entry.library);
    }
    feeders.push_back({"study", [&](const seamark_procedure& declared) {
                         return fmt::to_string(
                             fmt::join(mse::unmet_needs(declared, reading.study), "; "));
                       }});
  }
  require_table_for(listing.table, listing.data, "--data");
  input::DataFile file;
  if (!listing.data.empty()) {
    file = input::read_data_file(listing.data, listing.table);
    feeders.push_back({"data", [&](const seamark_procedure& declared) {
                         return lacking_in_data(declared, file.data);
                       }});
  }

  Problems errors;
  Problems warnings = file.warnings;
  mse::Catalogue catalogue(plugins, {}, errors, warnings);
  const Offers offers = offers_to_list(catalogue, listing.names, errors, warnings);
  print_warnings(warnings);
  throw_if_any(errors);
  if (listing.format == Format::table) {
    print_offers_as_text(offers, feeders, !listing.names.empty());
  } else {
    print(render(table_of_offers(offers, feeders), listing.format));
  }
  return 0;
}

void declare_mp_list(Command& command) {
  auto& listing = command.settings<Listing>();
  command.argument("NAME", listing.names, "Procedures to describe in full (default: list all)")
      .required = false;
  command.option("--study", "STUDY", listing.study, "Say which procedures this study can feed");
  command.option("--data", "DATA", listing.data, "Say which procedures this data file can feed");
  command.option("--plugin", "PATH", listing.plugins,
                 "A plugin library or folder to search first; may be repeated");
  add_table_options(command, listing.table, "catch=landings");
  add_format_option(command, listing.format);
  command.examples = {"seamark mp list cpue_slope",
                      "seamark mp list --study configs/ca_lobster.yaml",
                      "seamark mp list --data configs/example_fishery.csv --format csv"};
  command.action = [&listing] { return list_procedures(listing); };
}

const Registration kMpListCommand({710, "mp list",
                                   "List the procedures, with their parameters and data needs",
                                   declare_mp_list});

}  // namespace
}  // namespace seamark::cli
