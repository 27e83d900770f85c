#include "report/managers/cast.hpp"

#include <algorithm>

namespace seamark::report {

Cast::Cast(const results::Reader& reader) {
  const std::vector<std::string>& references = reader.provenance().reference_procedures;
  for (const std::string& name : reader.layout().procedures) {
    references_.push_back(std::find(references.begin(), references.end(), name) !=
                          references.end());
    labels_.push_back(references_.back() ? name + " *" : name);
    adoptable_.push_back(!references_.back());
  }
}

Cast::Cast(const results::Reader& reader, const results::Scorecard& card) : Cast(reader) {
  for (std::size_t p = 0; p < size(); ++p) {
    if (card.gave_no_advice(p) || card.reliance[p].doubt == results::Doubt::undeclared_item)
      adoptable_[p] = false;
  }
}

Style Cast::style(std::size_t procedure) const {
  Style made = series_style(procedure, label(procedure));
  made.hollow = is_reference(procedure);
  made.tip = label(procedure);
  made.attributes = mark(procedure);
  return made;
}

Attributes Cast::mark(std::size_t procedure) { return {{"data-mp", std::to_string(procedure)}}; }

Html Cast::row_heading(std::size_t procedure) const {
  return element("span", {{"data-row", std::to_string(procedure)}}, label(procedure));
}

Html Cast::line_legend() const {
  std::vector<LegendEntry> entries;
  for (std::size_t p = 0; p < size(); ++p) entries.push_back({Ink::line, style(p)});
  return legend(entries);
}

Html Cast::footnote() const {
  if (std::find(references_.begin(), references_.end(), true) == references_.end()) return {};
  return note(
      "* A reference procedure: it knows the true state of the stock, so it cannot be adopted.");
}

Html Cast::filter() const {
  Html boxes;
  for (std::size_t p = 0; p < size(); ++p) {
    const Attributes box{{"type", "checkbox"},
                         {"value", std::to_string(p)},
                         {"checked", ""},
                         {"autocomplete", "off"}};
    boxes += element("label", {{"class", can_be_adopted(p) ? "candidate" : "reference"}},
                     element("input", box) + swatch(Ink::point, style(p)) + label(p));
  }
  boxes += element("button", {{"id", "show-all"}}, "All");
  boxes += element("button", {{"id", "show-none"}}, "None");
  return element("div", {{"id", "filter"}, {"class", "controls"}, {"hidden", ""}},
                 tag("b", "Show") + boxes) +
         element("p", {{"id", "filter-status"}, {"class", "note"}, {"role", "status"}});
}

}  // namespace seamark::report
