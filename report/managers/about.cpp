// What the study says about itself.
#include "report/managers/scoring.hpp"

namespace seamark::report {

Html about_the_study(const results::Provenance& provenance) {
  Html html;
  if (!provenance.description.empty()) {
    html += element("p", {{"id", "description"}}, provenance.description);
  }
  if (provenance.stand_ins.empty()) return html;
  return html + call_out(Tone::warning,
                         "These results rest on " +
                             counted(std::ssize(provenance.stand_ins), "stand-in") + ".",
                         paragraph("A stand-in takes the place of a value that is not known. " +
                                   element("a", {{"href", "#stand-ins"}}, "See which, and why.")));
}

Html stand_in_table(const results::Provenance& provenance) {
  std::vector<std::vector<Html>> rows;
  rows.reserve(provenance.stand_ins.size());
  for (const results::StandInRecord& stand_in : provenance.stand_ins) {
    rows.push_back({stand_in.key, stand_in.why.empty() ? "No reason is given." : stand_in.why});
  }
  return paragraph("The study marks these values as substitutes for ones that are not known.") +
         table({"Key", "Why"}, rows);
}

}  // namespace seamark::report
