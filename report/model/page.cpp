#include "report/model/page.hpp"

#include <fmt/format.h>

#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {

std::string model_page(const Portrait& portrait, const StudyNotes& notes) {
  const om::Model& model = portrait.study.model;
  Page page(
      notes.name,
      fmt::format("The operating model: history {} to {}, projected to {}. Made by Seamark {}.",
                  model.calendar_year(0), model.current_year,
                  model.calendar_year(model.years() - 1), notes.program_version));
  if (!notes.description.empty()) page.add(paragraph(notes.description));
  if (!notes.place_in_set.empty()) page.add(paragraph(notes.place_in_set));
  for (const std::string& change : notes.overrides) {
    page.add(note("Changed from the study file: " + change));
  }
  if (portrait.count < portrait.study.nsim) {
    page.add(call_out(
        Tone::neutral, "This page describes a sample",
        paragraph(fmt::format(
            "Its counts, tables and histograms are of the first {}.",
            share_of_simulations(static_cast<double>(portrait.count), portrait.study.nsim)))));
  }
  page.section("overview", "Read this first",
               redraws(portrait) + cautions(portrait, notes.warnings));
  if (const Html published = published_values(notes.published); !published.empty()) {
    page.section("published", "Published and computed", published);
  }
  if (!notes.fits.empty()) page.section("fit", "Fit to the data", fits_to_data(model, notes.fits));
  page.section("reference", "Reference points", reference_points(portrait));
  page.section("settings", "Settings", settings(model, notes.settings));
  page.section("stock", "Stock", parameters(portrait, om::Section::stock));
  page.section("fleet", "Fleet", parameters(portrait, om::Section::fleet));
  page.section("obs", "Observation", parameters(portrait, om::Section::obs));
  if (!model.surveys.empty()) page.section("surveys", "Surveys", surveys(portrait));
  page.section("imp", "Implementation", parameters(portrait, om::Section::imp));
  page.section("history", "Simulated history", history(portrait));
  return page.render();
}

}  // namespace seamark::report::describe
