#include "report/assess/fit/page.hpp"

#include "report/assess/fit/sections.hpp"

namespace seamark::report {

void add_fit_sections(Page& page, const age_model::Review& review) {
  const auto add = [&](const char* id, const char* heading, const Html& content) {
    if (!content.empty()) page.section(id, heading, content);
  };
  add("stock", "Stock and fishing", fit::stock_section(review));
  add("series", "Fits and residuals", fit::series_section(review));
  add("samples", "Ages and lengths", fit::samples_section(review));
  add("profiles", "Likelihood profiles", fit::profiles_section(review));
  add("retrospective", "Retrospective peels", fit::retrospective_section(review));
  add("jitter", "Jittered starts", fit::jitter_section(review));
}

}  // namespace seamark::report
