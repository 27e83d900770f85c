#include "cli/commands/mp/list_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>
#include <span>

#include "cli/console.hpp"
#include "core/text.hpp"
#include "formats/table_text.hpp"
#include "mse/host/items.hpp"

namespace seamark::cli {
namespace {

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

std::string procedure_as_text(const jobs::ListedProcedure& listed,
                              const std::vector<std::string>& sources, bool in_full) {
  const mse::Catalogue::Offer& offer = listed.offer;
  const seamark_procedure& declared = *offer.declared;
  const bool is_reference = (declared.flags & SEAMARK_PROCEDURE_REFERENCE) != 0;
  std::string text = printable(fmt::format("{}{}: {}", declared.name,
                                           is_reference ? " (reference)" : "", declared.summary)) +
                     "\n";
  if (!in_full) text += listed_line("Parameters", parameters_in_a_cell(declared, false));
  text += listed_line("Needs", declared.needs == 0 ? "no data" : mse::item_names(declared.needs));
  if (in_full) text += listed_line("Also uses", mse::item_names(declared.wants & ~declared.needs));
  text += listed_line("Source", declared.source);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const std::string& lacks = listed.lacks[i];
    text += listed_line("Runs on " + sources[i], lacks.empty() ? "yes" : "no: " + lacks);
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

void print_those_that_can_run(const jobs::ProcedureList& list) {
  for (std::size_t i = 0; i < list.sources.size(); ++i) {
    std::vector<std::string> usable;
    for (const jobs::ListedProcedure& listed : list.procedures) {
      if (listed.lacks[i].empty()) usable.emplace_back(listed.offer.declared->name);
    }
    print(wrapped(fmt::format("{} can run on this {}: ", usable.size(),
                              list.sources[i] == "data" ? "data file" : "study"),
                  printable(fmt::to_string(fmt::join(usable, ", ")))));
  }
}

}  // namespace

void print_procedures(const jobs::ProcedureList& list, bool in_full) {
  const mse::Library* heading = nullptr;
  for (const jobs::ListedProcedure& listed : list.procedures) {
    const mse::Catalogue::Offer& offer = listed.offer;
    if (!in_full && heading != offer.library.get()) {
      print(
          fmt::format("{}== {}\n", heading == nullptr ? "" : "\n", printable(offer.library->path)));
      heading = offer.library.get();
    }
    print(procedure_as_text(listed, list.sources, in_full));
  }
  if (in_full) return;
  print(fmt::format("\n{} procedures. `seamark mp list NAME` describes one in full.\n",
                    list.procedures.size()));
  print_those_that_can_run(list);
}

void print_procedure_names(const jobs::ProcedureList& list) {
  std::map<std::string, std::string> by_library;
  for (const jobs::ListedProcedure& listed : list.procedures) {
    std::string& names = by_library[listed.offer.library->name];
    names += (names.empty() ? "" : ", ") + printable(listed.offer.declared->name);
  }
  for (const auto& [library, names] : by_library)
    print(wrapped(fmt::format("{:<12} ", printable(library)), names));
  print("\n");
  print_those_that_can_run(list);
  print(wrapped("",
                fmt::format("{} procedures. `seamark mp list NAME` describes one, `seamark mp list "
                            "TEXT` searches them, and `seamark mp list --all` describes them all.",
                            list.procedures.size())));
}

Table table_of_procedures(const jobs::ProcedureList& list) {
  Table table{{"mp", "summary", "kind", "parameters", "needs", "wants", "source", "library"}, {}};
  for (const std::string& source : list.sources) {
    table.columns.insert(table.columns.end(), {"fed_by_" + source, source + "_lacks"});
  }
  for (const jobs::ListedProcedure& listed : list.procedures) {
    const mse::Catalogue::Offer& offer = listed.offer;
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
    for (const std::string& lacks : listed.lacks) {
      row.insert(row.end(), {Cell(lacks.empty() ? "yes" : "no"), Cell(lacks)});
    }
  }
  return table;
}

}  // namespace seamark::cli
