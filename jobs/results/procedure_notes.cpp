#include "jobs/results/procedure_notes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "core/text.hpp"
#include "mse/host/grid.hpp"
#include "mse/host/plugin_host.hpp"
#include "mse/host/recorded_estimates.hpp"
#include "report/managers/wording.hpp"

namespace seamark::jobs {
namespace {

using report::number;

/// The entry with each list cut to the value that a label of its grid names. Nothing if it has no
/// such label.
std::optional<mse::ProcedureEntry> point_labelled(mse::ProcedureEntry entry,
                                                  const std::string& label) {
  for (mse::Argument& argument : entry.arguments) {
    if (!argument.is_list) continue;
    const auto named = std::ranges::find_if(argument.values, [&](double value) {
      return (label + "_").starts_with(mse::grid_label(entry.name, argument.name, value) + "_");
    });
    if (named == argument.values.end()) continue;
    entry.name = mse::grid_label(entry.name, argument.name, *named);
    argument.values = {*named};
  }
  return entry.name == label ? std::optional(entry) : std::nullopt;
}

std::string percent_of(double share) { return number(100.0 * share, 4) + "%"; }

std::string with_unit(double value, const std::string& unit) {
  return number(value, 6) + (unit.empty() ? "" : " " + unit);
}

using GivenValues = std::map<std::string, std::vector<double>>;

/// What `fixed` does to single fleets and areas, and when it stops.
void add_allocation_deeds(GivenValues& given, const mse::Study& study,
                          std::vector<std::string>& deeds) {
  const auto each = [&](const char* name, const auto& words) {
    for (std::size_t i = 0; i < given[name].size(); ++i) deeds.push_back(words(i, given[name][i]));
  };
  each("tac_by_fleet", [&](std::size_t f, double tac) {
    return fmt::format("gives the {} fleet a quota of {}", study.model.fleets.at(f).name,
                       with_unit(tac, study.weight_unit));
  });
  each("tac_by_area", [&](std::size_t area, double tac) {
    return fmt::format("gives area {} a quota of {}", area + 1, with_unit(tac, study.weight_unit));
  });
  each("effort_by_fleet", [&](std::size_t f, double effort) {
    return fmt::format("holds the {} fleet's effort at {} of its {} level",
                       study.model.fleets.at(f).name, percent_of(effort), study.model.current_year);
  });
  each("until", [](std::size_t, double year) {
    return fmt::format("lifts that at its first update after {}", year);
  });
}

/// What `fixed` does to selectivity and discarding.
void add_gear_deeds(GivenValues& given, const mse::Study& study, std::vector<std::string>& deeds) {
  const auto length = [&](const char* name, const char* words) {
    for (const double value : given[name])
      deeds.push_back(words + with_unit(value, study.length_unit));
  };
  const auto share = [&](const char* name, const char* words) {
    for (const double value : given[name]) deeds.push_back(words + percent_of(value));
  };
  length("L5", "makes the gear start to catch at a size of ");
  length("LFS", "makes the gear catch fully at a size of ");
  share("Vmaxlen", "sets the gear's efficiency for the largest animals to ");
  share("Rmaxlen", "sets the share of the largest animals that are kept to ");
  share("DR", "sets the discard rate to ");
  share("Fdisc", "sets the share of discards that die to ");
}

/// The shipped procedure `fixed` is no more than its parameters.
std::string fixed_in_words(const mse::ProcedureEntry& entry, const mse::Study& study) {
  GivenValues given;
  for (const mse::Argument& argument : entry.arguments) given[argument.name] = argument.values;
  const auto has = [&](const char* name) { return !given[name].empty(); };
  std::vector<std::string> deeds;
  if (has("tac"))
    deeds.push_back("holds the TAC at " + with_unit(given["tac"][0], study.weight_unit));
  if (has("effort"))
    deeds.push_back(fmt::format("holds effort at {} of its {} level",
                                percent_of(given["effort"][0]), study.model.current_year));
  add_allocation_deeds(given, study, deeds);
  add_gear_deeds(given, study, deeds);
  if (has("LFR") || has("LR5"))
    deeds.push_back("sets a minimum size of " +
                    with_unit(given[has("LFR") ? "LFR" : "LR5"][0], study.length_unit));
  if (has("max_size"))
    deeds.push_back("sets a maximum size of " + with_unit(given["max_size"][0], study.length_unit));
  if (has("close"))
    deeds.push_back(fmt::format("closes area{} {}", given["close"].size() > 1 ? "s" : "",
                                fmt::join(given["close"], ", ")));
  if (has("reallocate"))
    deeds.push_back(fmt::format("retires {} of the effort that closures displace",
                                percent_of(1.0 - given["reallocate"][0])));
  std::string words = deeds.empty() ? "changes nothing" : listed(deeds);
  words.front() = static_cast<char>(words.front() - 'a' + 'A');
  return words + ".";
}

std::string settings_in_words(const mse::ProcedureEntry& entry) {
  std::vector<std::string> settings;
  for (const mse::Argument& argument : entry.arguments) {
    if (argument.name == mse::kRecordsEstimatesKey) continue;  // It changes no advice.
    settings.push_back(fmt::format("{} = {}", argument.name, fmt::join(argument.values, ", ")));
  }
  if (!entry.survey.empty()) settings.push_back("survey = " + entry.survey);
  return settings.empty() ? "" : fmt::format("Set here: {}", fmt::join(settings, "; "));
}

/// A plugin's summary is of the rule's default settings, so it is not quite true of other ones.
std::string as_adapted(std::string summary) {
  const bool starts_with_verb = summary.substr(0, summary.find(' ')).ends_with('s');
  if (!starts_with_verb) return "Adapts this rule: " + summary;
  summary.front() = lower_case(summary).front();
  return "Adapts a rule that " + summary;
}

std::string limits_in_words(const mse::Limits& limits, const mse::Study& study) {
  std::vector<std::string> parts;
  if (limits.start || !study.interim.empty())
    parts.push_back(fmt::format(
        "starts in {}{}", study.first_advice_year(limits),
        study.interim.empty() ? "" : " (after interim catches that are already decided)"));
  if (limits.interval)
    parts.push_back(*limits.interval == 1
                        ? "is updated every year"
                        : fmt::format("is updated every {} years", *limits.interval));
  if (limits.lag > 0)
    parts.push_back(
        fmt::format("uses data that come {} late", report::counted(limits.lag, "year")));
  if (limits.max_rise)
    parts.push_back("rises by at most " + percent_of(*limits.max_rise) + " at a time");
  if (limits.max_fall)
    parts.push_back("falls by at most " + percent_of(*limits.max_fall) + " at a time");
  if (limits.min_tac)
    parts.push_back("never sets a TAC below " + with_unit(*limits.min_tac, study.weight_unit));
  if (limits.max_tac)
    parts.push_back("never sets a TAC above " + with_unit(*limits.max_tac, study.weight_unit));
  std::vector<std::string> fleets;
  for (const int fleet : limits.fleets) fleets.push_back(study.model.fleets.at(fleet).name);
  if (limits.binds_only_some(study.model.fleet_count()))
    parts.push_back("applies only to " + listed(fleets));
  return parts.empty() ? "" : " Whatever the rule says, its advice " + listed(parts) + ".";
}

std::string carry_over_in_words(const mse::Limits& limits) {
  const double share = limits.carry_over.value_or(0.0);
  if (share == 0.0) return "";
  return " Up to " + percent_of(share) + " of a year's quota, if unused, carries over to the next.";
}

/// What a plugin said that its procedure does.
class Summaries {
 public:
  explicit Summaries(const results::Provenance& provenance) : provenance_(provenance) {}

  /// Gives the plugin's name too. For a file that has no summaries, the installed plugin of that
  /// name is asked.
  std::pair<std::string, std::string> of(const mse::ProcedureEntry& entry) {
    for (const results::PluginRecord& plugin : provenance_.plugins) {
      const std::size_t at =
          std::ranges::find(plugin.procedures, entry.name) - plugin.procedures.begin();
      if (at == plugin.procedures.size()) continue;
      return {plugin.name, at < plugin.summaries.size() ? plugin.summaries[at]
                                                        : installed(plugin.name, entry.use)};
    }
    return {};
  }

 private:
  std::string installed(const std::string& plugin, const std::string& use) {
    Problems unloadable;  // The page can do without a library that will not load.
    if (!catalogue_)
      catalogue_.emplace(std::vector<std::filesystem::path>(), Place(), unloadable, unloadable);
    for (const mse::Catalogue::Offer& offer : catalogue_->offers()) {
      if (offer.library->name == plugin && offer.declared->name == use)
        return offer.declared->summary;
    }
    return "";
  }

  const results::Provenance& provenance_;
  std::optional<mse::Catalogue> catalogue_;
};

}  // namespace

std::vector<report::ProcedureNote> notes_on_procedures(const std::vector<std::string>& labels,
                                                       const mse::Study& study,
                                                       const results::Provenance& provenance) {
  Summaries summaries(provenance);
  std::vector<report::ProcedureNote> notes(labels.size());
  for (std::size_t p = 0; p < labels.size(); ++p) {
    for (const mse::ProcedureEntry& entry : study.procedures) {
      const auto point =
          labels[p].starts_with(entry.name) ? point_labelled(entry, labels[p]) : std::nullopt;
      if (!point) continue;
      auto [plugin, summary] = summaries.of(entry);
      if (summary.empty())
        summary = fmt::format("Applies the rule {} of the plugin {}", entry.use, plugin);
      if (const std::string lead = "Reference: "; summary.starts_with(lead) && summary != lead) {
        summary.erase(0, lead.size());
        summary.front() =
            static_cast<char>(std::toupper(static_cast<unsigned char>(summary.front())));
      }
      if (summary.ends_with('.')) summary.pop_back();
      if (!entry.arguments.empty()) summary = as_adapted(summary);
      const bool is_fixed = plugin == "fixed" && entry.use == "fixed";
      notes[p] = {(is_fixed ? fixed_in_words(*point, study) : summary + ".") +
                      limits_in_words(entry.limits, study) + carry_over_in_words(entry.limits),
                  entry.why, is_fixed ? "" : settings_in_words(*point)};
      break;
    }
  }
  return notes;
}

}  // namespace seamark::jobs
