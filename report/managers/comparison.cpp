#include "report/managers/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/managers/futures.hpp"
#include "report/managers/scoring.hpp"

namespace seamark::report {
namespace {

constexpr const char* kComparisonScript =
#include "controls.js.inc"
    ;
constexpr const char* kTradeOffScript =
#include "trade_off.js.inc"
    ;

Html origin_of(const results::Provenance& provenance) {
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

}  // namespace

std::size_t default_baseline(const results::Reader& reader) {
  const std::vector<std::string>& names = reader.layout().procedures;
  const auto current = std::find(names.begin(), names.end(), "curE");
  if (current != names.end()) return current - names.begin();
  const Cast cast(reader);
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (!cast.is_reference(p)) return p;
  }
  return 0;
}

std::string comparison_page(const results::Reader& reader, const results::Performance& performance,
                            std::size_t baseline, const Html& published) {
  const results::Layout& layout = reader.layout();
  const results::Scorecard& card = performance.scorecard();
  const std::string& name = reader.provenance().name;
  const Cast cast(reader, card);
  const std::string in_each =
      card.models.size() < 2 ? ""
                             : fmt::format(" in each of {} operating models", card.models.size());
  Page page(name.empty() ? "Management strategy evaluation" : name,
            fmt::format("{} compared over {} of {}–{}{}",
                        counted(static_cast<std::int64_t>(cast.size()), "management procedure"),
                        counted(layout.sims_per_model(), "simulated future"),
                        layout.projection_years.front(), layout.projection_years.back(), in_each));
  if (const Html about = about_the_study(reader.provenance()); !about.empty()) page.add(about);
  page.section("answer", "The answer", answer(performance, cast));
  page.add(cast.filter());
  const bool pools = performance.pool().has_weight();
  if (pools) {
    page.section("performance", card.models.empty() ? "Performance" : "Pooled performance",
                 performance_table(card, cast));
  }
  if (!card.models.empty())
    page.section("models", "Operating models", operating_models(card, cast));
  if (pools) {
    const Sample sample(reader, performance.pool());
    page.section("trade-off", "Trade-offs", trade_off(card, cast));
    page.section("differences", "Which differences are real?",
                 differences(performance, cast, baseline));
    page.section("futures", "The futures", fans(reader, sample, cast));
    page.section("kobe", "Stock status", kobe(reader, sample, cast));
    page.section("spread", "Good and bad luck", box_plots(performance, sample, cast));
    page.section("convergence", "Enough simulations?", convergence(performance, cast));
  } else {
    page.section("performance", "Performance", performance_tables(card, cast));
    page.section("trade-off", "Trade-offs", trade_offs_by_model(card, cast));
    page.section("futures", "The futures", medians_by_model(reader, cast));
    page.section("kobe", "Stock status", kobe_by_model(reader, cast));
    page.section("spread", "Good and bad luck", box_plots_by_model(reader, performance, cast));
  }
  if (!published.empty()) page.section("published", "Published and computed", published);
  if (!reader.provenance().stand_ins.empty()) {
    page.section("stand-ins", "Stand-ins", stand_in_table(reader.provenance()));
  }
  page.section("origin", "Origin", origin_of(reader.provenance()));
  return page.render(std::string(kComparisonScript) + (pools ? kTradeOffScript : ""));
}

}  // namespace seamark::report
