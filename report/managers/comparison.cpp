#include "report/managers/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

constexpr const char* kComparisonScript =
#include "controls.js.inc"
#include "trade_off.js.inc"
    ;
constexpr const char* kComparisonStyle =
#include "managers.css.inc"
    ;

/// Before the first picture. The picture's own title and labels take the rest of 120.
constexpr std::ptrdiff_t kMostOpeningWords = 105;

std::size_t usual_baseline(const Briefing& briefing) {
  const std::vector<std::string>& names = briefing.reader.layout().procedures;
  const auto current = std::find(names.begin(), names.end(), "curE");
  if (current != names.end()) return current - names.begin();
  for (std::size_t p = 0; p < names.size(); ++p) {
    if (!briefing.cast.is_reference(p)) return p;
  }
  return 0;
}

std::string scope_of(const Briefing& briefing) {
  const results::Layout& layout = briefing.reader.layout();
  return fmt::format("{}, tested in {} of {}–{}{}",
                     counted(std::ssize(layout.procedures), "management procedure"),
                     counted(layout.sims_per_model(), "simulated future"),
                     layout.projection_years.front(), layout.projection_years.back(),
                     layout.models.size() < 2
                         ? ""
                         : fmt::format(" in each of {} operating models", layout.models.size()));
}

/// The answer, the grave caveats and the picture. Caveats that would delay the picture follow it.
Html first_screen(const Briefing& briefing, std::string words_before) {
  const std::string sentences = answer(briefing);
  words_before += " " + sentences;
  Html items;
  for (const std::string& line : grave_caveats(briefing)) {
    items += tag("li", line);
    words_before += " " + line;
  }
  const Html caveats =
      items.empty() ? Html()
                    : element("ul", {{"class", "caveats"}, {"aria-label", "Caveats"}}, items);
  const Html picture = objectives_picture(briefing);
  const bool passes = !briefing.cast.standing_as(results::Standing::passes).empty();
  const std::string& description = briefing.reader.provenance().description;
  return element(
      "section", {{"id", "answer"}},
      element("p", {{"class", passes ? "verdict good" : "verdict"}}, sentences) +
          (std::ranges::count(words_before, ' ') < kMostOpeningWords ? caveats + picture
                                                                     : picture + caveats) +
          (description.empty() ? Html() : element("p", {{"id", "description"}}, description)));
}

}  // namespace

std::string comparison_page(const results::Reader& reader, const results::Performance& performance,
                            const ComparisonContent& content) {
  const Briefing briefing(reader, performance, content.procedures, content.model);
  const std::string title = reader.provenance().name.empty() ? "Management strategy evaluation"
                                                             : reader.provenance().name;
  Page page(title, scope_of(briefing));
  page.add(first_screen(briefing, title + " " + scope_of(briefing)));
  page.place_links(controls(briefing));
  page.section("procedures", "The procedures", procedures_and_objectives(briefing));
  page.section("performance", "Scores", quilt(briefing) + spiders(briefing));
  page.section("trade-off", "Trade-offs", trade_offs(briefing));
  page.section("futures", "Projections", fans(briefing));
  page.section("kobe", "Stock status", kobe(briefing));
  page.section("spread", "Good and bad luck", box_plots(briefing));
  if (const Html beliefs = estimates(briefing); !beliefs.empty())
    page.section("estimates", "Estimates and the truth", beliefs);
  if (!briefing.card.models.empty())
    page.section("models", "Operating models", operating_models(briefing));
  page.section("sensitivity", "What would be worth knowing better",
               worth_knowing(briefing, content.sensitivities));
  Html checks;
  if (performance.pool().has_weight()) {
    const std::string pooled = briefing.card.models.empty() ? "" : ", in the pooled models";
    checks = fold("Which differences are real" + pooled + "?",
                  differences(briefing, content.baseline.value_or(usual_baseline(briefing))),
                  {{"id", "differences"}}) +
             fold("Were there enough simulations" + pooled + "?", convergence(briefing),
                  {{"id", "convergence"}});
  }
  if (!content.published.empty())
    checks +=
        fold("Published values beside the computed ones", content.published, {{"id", "published"}});
  page.section("notes", "Notes",
               notes(briefing) + checks +
                   fold("Where these results came from", origin(reader.provenance()),
                        {{"id", "origin"}, {"class", "more"}}));
  return page.render(kComparisonScript, kComparisonStyle + rules_for_controls(briefing));
}

}  // namespace seamark::report
