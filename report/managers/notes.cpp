// The end of the report: every caveat in full, the stand-ins, the definitions and the origin.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/managers/sections.hpp"
#include "results/scoring/control.hpp"

namespace seamark::report {
namespace {

Html exclusions(const Briefing& briefing) {
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : briefing.cast.order()) {
    std::vector<std::string> causes = briefing.card.doubts_by_model(p);
    if (const std::string& cause = briefing.card.reliance[p].cause; !cause.empty())
      causes.insert(causes.begin(), cause);
    if (causes.empty()) continue;
    std::string text = with_stop(fmt::to_string(fmt::join(causes, "; ")));
    text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    rows.push_back({briefing.cast.label(p), text});
  }
  if (rows.empty()) return {};
  return tag("h3", "Excluded from the recommendation") +
         table({"Procedure", "Why"}, rows, {{"id", "excluded"}, {"class", "prose"}});
}

Html all_caveats(const Briefing& briefing) {
  std::vector<Html> items(briefing.card.caveats.begin(), briefing.card.caveats.end());
  const results::ControlWords control = results::control_in_words(briefing.card);
  for (const std::string& sentence : {control.assurance, control.warning, control.absence}) {
    if (!sentence.empty()) items.emplace_back(sentence);
  }
  return items.empty() ? Html()
                       : fold("Technical notes on the simulations", bullets(items),
                              {{"id", "caveats"}, {"class", "more"}});
}

Html stand_in_table(const results::Provenance& provenance) {
  std::vector<std::vector<Html>> rows;
  rows.reserve(provenance.stand_ins.size());
  for (const results::StandInRecord& stand_in : provenance.stand_ins) {
    rows.push_back({stand_in.key, stand_in.why.empty() ? "No reason is given." : stand_in.why});
  }
  if (rows.empty()) return {};
  return fold("Stand-ins for values that are not known",
              table({"Key", "Why"}, rows, {{"class", "prose"}}),
              {{"id", "stand-ins"}, {"class", "more"}});
}

Html definitions(const Briefing& briefing) {
  std::vector<std::vector<Html>> rows;
  for (std::size_t m = 0; m < briefing.labels.size(); ++m) {
    rows.push_back(
        {briefing.labels[m], briefing.card.measures[m].name, briefing.card.measures[m].meaning});
  }
  return fold("The exact definition of each metric",
              table({"On this page", "Name", "Definition"}, rows, {{"class", "prose"}}));
}

Html terms() {
  const auto entry = [](const char* term, const char* meaning) {
    return tag("dt", term) + tag("dd", meaning);
  };
  return tag(
      "dl",
      entry(
          "A future",
          "One simulation, with its own guess at what is unknown and its own good and bad years.") +
          entry("Stock size",
                "The weight of mature animals. Its target is the size that gives the maximum "
                "sustainable yield, and a healthy stock is above it.") +
          entry("Overfishing",
                "Fishing pressure above its target, which is the pressure that gives that yield.") +
          entry("The best long-term catch",
                "The most that a constant fishing pressure could land in that future. A good catch "
                "is over half of it.") +
          entry("A chance",
                "The share of futures. Unless it says otherwise, it is for any one year, and not "
                "for all of them.") +
          entry("TAC", "The total allowable catch, or quota."));
}

}  // namespace

Html notes(const Briefing& briefing) {
  return terms() + exclusions(briefing) + all_caveats(briefing) +
         stand_in_table(briefing.reader.provenance()) + definitions(briefing);
}

Html origin(const results::Provenance& provenance) {
  std::vector<Html> lines{fmt::format("Seamark {}, build {}, with seed {}",
                                      provenance.program_version, provenance.program_hash,
                                      provenance.seed)};
  for (const results::PluginRecord& plugin : provenance.plugins) {
    lines.emplace_back(
        fmt::format("Plugin {} {}, SHA-256 {}", plugin.name, plugin.version, plugin.sha256));
  }
  return bullets(lines) +
         paragraph("The results file holds the whole study. " + tag("code", "seamark reproduce") +
                   " reruns it and compares every stored value.");
}

}  // namespace seamark::report
