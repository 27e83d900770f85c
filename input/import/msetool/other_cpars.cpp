// Custom parameters that a study has under the same name, and those that it cannot have.
#include <fmt/format.h>
#include <algorithm>
#include <array>
#include "input/import/msetool/steps.hpp"

namespace seamark::importer {
namespace {

/// These change what happens to the stock or the fishery, in a way that a study cannot follow.
constexpr std::array kNotModelled{
    "initD",    "SRR",     "Mrand",     "Linfrand", "Krand",  "t0array",   "Agearray", "L95",
    "L5_y",     "LFS_y",   "Vmaxlen_y", "LR5_y",    "LFR_y",  "Rmaxlen_y", "DR_y",     "retA_real",
    "CostCurr", "RevCurr", "Response",  "CostInc",  "RevInc", "LatentEff"};

/// The key of a value for each simulation, or null. A key that only Seamark has is not meant.
const om::Declaration* column_key(const std::string& name) {
  const std::map<std::string, std::string> renamed{
      {"hs", "h"}, {"procsd", "Perr"}, {"betas", "beta"}};
  const om::Declaration* key = find_declaration(renamed.contains(name) ? renamed.at(name) : name);
  if (key == nullptr || key->kind > om::Kind::bias || name == "h" || name == "a" || name == "b")
    return nullptr;
  const bool is_slot = std::ranges::count(slots(), key->name, &Slot::name) > 0;
  return is_slot || key->kind == om::Kind::bias || name == "spawn_time_frac" ? key : nullptr;
}

void take_yearly_series(Conversion& work) {
  const SavedModel& saved = work.saved;
  for (const om::SeriesDeclaration& series : om::series_declarations()) {
    const std::string name(series.name);
    if (!saved.has(name) || !work.handled.insert(name).second) continue;
    const std::array lengths{saved.nyears, saved.proyears, saved.years(),
                             saved.ages - 1 + saved.years()};
    const int length = lengths.at(static_cast<std::size_t>(series.span));
    work.put_array(name, saved.given(name, {length}), {length});
  }
  if (!saved.has("Find")) return;
  work.replaced.insert({"EffYears", "EffLower", "EffUpper", "Esd"});
  work.leave_out({"Esd", "EffYears", "EffLower", "EffUpper", "dFfinal"}, "Find gives the effort");
}

void take_recruit_curve(Conversion& work) {
  const BySimulation curve = work.saved.fixed("SRrel");
  if (!curve || curve.sims > 1 || (curve(0) != 1.0 && curve(0) != 2.0))
    work.saved.refuse("SRrel",
                      "must be 1 (Beverton-Holt) or 2 (Ricker), in every simulation "
                      "alike. A curve that is an R function cannot be imported");
  work.made.set("stock.SRrel", curve(0), curve(0) == 1.0 ? "Beverton-Holt." : "Ricker.");
  work.replaced.insert("SRrel");
  work.handled.insert("SRrel");
}

void check_control(Conversion& work) {
  for (const RValue& option : work.saved.cpar("control").items) {
    const std::string name = "cpars$control$" + one_line(option.name);
    if (option.name == "TAC" && option.text() == "removals") continue;
    if (option.name == "D" || option.name == "TAC" || option.name == "unfished")
      work.saved.refuse(name,
                        "changes what depletion or catch means, in a way that is not imported");
    work.made.remark(option.name == "ObsCatch" ? Remark::warning : Remark::left_out,
                     name + (option.name == "ObsCatch" ? " is left out: procedures see landings."
                                                       : ": it is an option of MSEtool's own."));
  }
  work.handled.insert("control");
}

}  // namespace

void take_other_cpars(Conversion& work) {
  const SavedModel& saved = work.saved;
  take_yearly_series(work);
  take_recruit_curve(work);
  check_control(work);
  if (saved.has("maxage") && saved.given("maxage")(0) != saved.ages - 1)
    saved.refuse("cpars$maxage", "differs from the slot maxage");
  work.handled.insert("maxage");
  if (saved.has("Data")) work.handled.insert({"Data", "AddIbeta", "AddIunits"});
  if (saved.has("Perr")) work.leave_out({"procsd"}, "Perr gives the same");
  if (!saved.is_from_dlmtool()) work.leave_out({"h", "a", "b"}, "MSEtool does not read these");
  work.leave_out({"AddIerr", "AddIbeta", "AddIunits", "AddIV"},
                 "an index's future errors come from its residuals in the real data");
  for (const RValue& each : saved.slot("cpars").items) {
    const std::string& name = each.name;
    if (each.type == RValue::Type::null || !work.handled.insert(name).second) continue;
    if (std::ranges::count(kNotModelled, name) > 0)
      saved.refuse("cpars$" + name, "changes the dynamics in a way that cannot be imported");
    const om::Declaration* key = column_key(name == "h" ? "hs" : name);
    if (key != nullptr && !work.replaced.contains(std::string(key->name))) {
      work.put_column(std::string(key->name), saved.given(name));
      continue;
    }
    work.made.remark(Remark::warning,
                     fmt::format("cpars${} is left out, because a study has nothing like it. If "
                                 "MSEtool uses it, the results will differ.",
                                 one_line(name)));
  }
}

}  // namespace seamark::importer
