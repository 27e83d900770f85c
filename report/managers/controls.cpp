// The reader's choice of operating model and of procedures.
#include <fmt/format.h>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

Html model_choice(const Briefing& briefing) {
  if (briefing.views.size() < 2) return {};
  Html options;
  for (std::size_t v = 0; v < briefing.views.size(); ++v)
    options += element("option", {{"value", std::to_string(v)}}, briefing.views[v].name);
  const bool is_short = briefing.views.size() < briefing.card.models.size();
  if (is_short)
    options +=
        element("option", {{"disabled", ""}}, "For another, make the report with --model NAME");
  return tag("label", "Operating model " +
                          element("select", {{"id", "model"}, {"autocomplete", "off"}}, options));
}

Html procedure_choice(const Cast& cast) {
  const auto button = [](const char* id, const char* words) {
    return element("button", {{"id", id}, {"type", "button"}}, words);
  };
  Html boxes = element("div", {{"class", "needs-script"}},
                       button("show-all", "All") + button("show-none", "None") +
                           button("show-best", "The leading five"));
  for (const std::size_t p : cast.order()) {
    boxes += element("label", {{"class", cast.can_be_adopted(p) ? "candidate" : "reference"}},
                     element("input", {{"type", "checkbox"},
                                       {"value", std::to_string(p)},
                                       {"checked", ""},
                                       {"autocomplete", "off"}}) +
                         cast.label(p));
  }
  return fold("Choose procedures", element("div", {{"class", "choices"}}, boxes),
              {{"id", "filter"}});
}

}  // namespace

Html controls(const Briefing& briefing) {
  return element("div", {{"class", "controls"}},
                 model_choice(briefing) + procedure_choice(briefing.cast) +
                     element("span", {{"id", "filter-status"}, {"role", "status"}}));
}

std::string rules_for_controls(const Briefing& briefing) {
  std::string rules;
  for (std::size_t p = 0; p < briefing.cast.size(); ++p) {
    rules += fmt::format(
        "html:not(.scripted):has(#filter [value='{0}']:not(:checked)) :is([data-mp='{0}'], "
        "tr:has([data-row='{0}'])) {{ display: none; }}\n",
        p);
  }
  for (std::size_t v = 1; v < briefing.views.size(); ++v) {
    rules += fmt::format(
        "html:not(.scripted):has(#model [value='{0}']:checked) .view {{ display: none; "
        "&[data-view='{0}'] {{ display: block; }} }}\n",
        v);
  }
  return rules;
}

}  // namespace seamark::report
