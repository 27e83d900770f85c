// Rules on the stock-recruit curve's keys, the resampling of deviations, and the years of MSY.
#include <fmt/format.h>

#include <cmath>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"
#include "om/recruitment.hpp"

namespace seamark::input {
namespace {

using om::Key;

void check_curve_keys(const om::Parameters& stock, Findings& findings) {
  const om::Parameter& code = stock[Key::SRrel];
  if (!code.is_set()) return;
  if (code.whole() == 3) {
    findings.error(code.place,
                   "3 is no curve here. In Stock Synthesis it is Beverton-Holt, which is 1 here; "
                   "in MSEtool it is a user's own function, which cannot be run");
    return;
  }
  for (const Key key : {Key::h, Key::SR_break, Key::SR_zfrac, Key::SR_shape}) {
    const om::Parameter& parameter = stock[key];
    const bool is_used = om::curve_uses(static_cast<om::RecruitCurve>(code.whole()), key);
    if (!is_used && parameter.stated) {
      findings.warn(parameter.place,
                    fmt::format("has no effect, because SRrel is {}", code.whole()));
    } else if (is_used && key != Key::h && !parameter.stated) {
      findings.error(parameter.place, fmt::format("is missing, and SRrel {} needs it. {}",
                                                  code.whole(), om::declaration(key).meaning));
    }
  }
}

void check_resampling(const om::Model& model, Findings& findings) {
  const om::Parameter& window = model.parameters[Key::Perr_resample];
  const om::Parameter& block = model.parameters[Key::Perr_block];
  if (!window.stated && block.stated)
    findings.warn(block.place, "has no effect, because there is no Perr_resample");
  if (!window.is_set() || !is_dated(model)) return;
  const std::vector<double>& years = window.list;
  const om::Parameter& varying = model.parameters[Key::Perr_from];
  const bool starts_late = varying.is_set() && model.parameters[om::Series::Perr_y].empty();
  const int first = std::max(model.calendar_year(0), starts_late ? varying.whole() : -99999);
  if (years.size() != 2 || years[0] != std::floor(years[0]) || years[1] != std::floor(years[1]) ||
      years[0] < first || years[0] > years[1] || years[1] > model.current_year) {
    findings.error(window.place,
                   fmt::format("must be the first and last of some past years whose recruitment "
                               "varies, within [{}, {}]",
                               first, model.current_year));
  } else if (block.is_set() && block.whole() > years[1] - years[0] + 1) {
    findings.error(block.place, fmt::format("is longer than the {} years of Perr_resample",
                                            years[1] - years[0] + 1));
  }
}

void check_msy_years(const om::Model& model, Findings& findings) {
  const om::Parameter& window = model.parameters[Key::MSY_years];
  if (!window.is_set() || !is_dated(model)) return;
  const std::vector<double>& years = window.list;
  const int last = model.calendar_year(model.years() - 1);
  const auto fits = [&](double year) {
    return year == std::floor(year) && year >= model.calendar_year(0) && year <= last;
  };
  if (years.size() == 2 && std::ranges::all_of(years, fits) && years.front() <= years.back())
    return;
  findings.error(window.place,
                 fmt::format("must be the first and last of some calendar years, within [{}, {}]",
                             model.calendar_year(0), last));
}

}  // namespace

void check_recruitment(const om::Model& model, Findings& findings) {
  check_curve_keys(model.parameters, findings);
  check_resampling(model, findings);
  check_msy_years(model, findings);
}

}  // namespace seamark::input
