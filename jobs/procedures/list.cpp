#include "jobs/procedures/list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "input/fishery/data_file.hpp"
#include "input/study/reader.hpp"
#include "mse/host/arguments.hpp"
#include "mse/host/items.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::jobs {
namespace {

/// A study or a data file.
struct DataSource {
  std::string kind;
  std::function<std::string(const seamark_procedure&)> lacks;  ///< "" if it lacks nothing.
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

bool mentions(const seamark_procedure& declared, const std::string& text) {
  const std::string about =
      fmt::format("{}\n{}\n{}\n{}\n{}", declared.name, declared.summary, declared.source,
                  mse::item_names(declared.needs), fmt::join(mse::parameter_names(declared), "\n"));
  return holds_text(about, text);
}

/// Each text that is no procedure's name gives way to those that mention it, if any do.
std::vector<std::string> names_found(const mse::Catalogue& catalogue,
                                     const std::vector<std::string>& texts) {
  std::vector<std::string> names;
  for (const std::string& text : texts) {
    const auto is_named = [&](const auto& offer) { return offer.declared->name == text; };
    const std::size_t before = names.size();
    if (std::ranges::none_of(catalogue.offers(), is_named)) {
      for (const mse::Catalogue::Offer& offer : catalogue.offers()) {
        if (mentions(*offer.declared, text)) names.emplace_back(offer.declared->name);
      }
    }
    if (names.size() == before) names.push_back(text);
  }
  return names;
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

}  // namespace

ProcedureList list_procedures(const ListRequest& request, Listener& listener) {
  std::vector<std::filesystem::path> plugins(request.plugins.begin(), request.plugins.end());
  std::vector<DataSource> sources;
  input::StudyReading reading;
  if (!request.study.empty()) {
    reading = input::read_study(request.study);
    throw_if_any(reading.errors);
    plugins.insert(plugins.end(), reading.study.plugins.begin(), reading.study.plugins.end());
    for (const mse::ProcedureEntry& entry : reading.study.procedures) {
      if (!entry.library.empty()) plugins.push_back(entry.library);
    }
    sources.push_back({"study", [&](const seamark_procedure& declared) {
                         return fmt::to_string(
                             fmt::join(mse::unmet_needs(declared, reading.study), "; "));
                       }});
  }

  input::DataFile file;
  if (!request.data.empty()) {
    file = input::read_data_file(request.data, request.table);
    sources.push_back({"data", [&](const seamark_procedure& declared) {
                         return lacking_in_data(declared, file.data);
                       }});
  }

  Problems errors;
  Problems warnings = file.warnings;
  mse::Catalogue catalogue(plugins, {}, errors, warnings);
  const std::vector<std::string> names = names_found(catalogue, request.names);
  const Offers offers = offers_to_list(catalogue, names, errors, warnings);
  listener.warn_of(warnings);
  throw_if_any(errors);
  ProcedureList list{.from_search = names != request.names};
  for (const DataSource& source : sources) list.sources.push_back(source.kind);
  for (const mse::Catalogue::Offer& offer : offers) {
    ListedProcedure& listed = list.procedures.emplace_back(ListedProcedure{offer});
    for (const DataSource& source : sources) listed.lacks.push_back(source.lacks(*offer.declared));
  }
  return list;
}

}  // namespace seamark::jobs
