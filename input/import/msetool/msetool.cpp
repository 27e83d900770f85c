#include "input/import/msetool/msetool.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <utility>
#include "core/errors.hpp"
#include "input/import/msetool/steps.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

std::string object_label(const RValue& object) {
  constexpr std::size_t kLongest = 60;
  const std::string kind = object.attribute("class").text();
  return one_line(fmt::format("{} ({})",
                              object.name.empty() ? "an object" : object.name.substr(0, kLongest),
                              kind.empty() ? "no class" : "class " + kind.substr(0, kLongest)));
}

std::size_t position_of_model(const std::vector<RValue>& objects, const std::string& file) {
  constexpr std::size_t kMostNamed = 12;
  const auto is_model = [](const RValue& each) {
    return each.type == RValue::Type::object && each.attribute("class").text() == "OM";
  };
  const auto count = std::ranges::count_if(objects, is_model);
  if (count == 1) return std::ranges::find_if(objects, is_model) - objects.begin();
  std::vector<std::string> labels;
  for (const RValue& each : objects) {
    if (count > 0 && !is_model(each)) continue;
    labels.push_back(labels.size() < kMostNamed ? object_label(each) : "and more");
    if (labels.size() > kMostNamed) break;
  }
  if (labels.empty()) labels.emplace_back("nothing");
  throw InputError(
      {file}, count > 0 ? fmt::format("holds {} operating models: {}. Save each that you want by "
                                      "itself, with saveRDS()",
                                      count, fmt::join(labels, ", "))
                        : fmt::format("holds {}, but only an object of MSEtool's class OM can be "
                                      "imported",
                                      fmt::join(labels, ", ")));
}

void refuse_dlmtool_arrays(const SavedModel& saved) {
  if (!saved.is_from_dlmtool()) return;
  for (const RValue& each : saved.slot("cpars").items) {
    const bool by_age =
        each.shape().size() > 2 || (each.shape().size() == 2 && each.name.starts_with("Perr"));
    if (!by_age) continue;
    saved.refuse(
        "cpars$" + one_line(each.name),
        "is an array from DLMtool, whose ages start at 1. Here, as in MSEtool 3, they "
        "start at 0, and recruits would be a year out. Build the model again in MSEtool 3");
  }
}

void remark_on_rows(const SavedModel& saved, Assessment& made) {
  for (const auto& [rows, name] : saved.odd_rows()) {
    made.remark(Remark::chosen,
                fmt::format("cpars such as {} have {} rows for {} simulations. They are taken in "
                            "order{}, where MSEtool samples them at random.",
                            name, rows, saved.nsim,
                            std::cmp_less(rows, saved.nsim) ? " and repeated" : ""));
  }
}

}  // namespace

Assessment read_msetool(std::string_view bytes, const std::string& file) {
  const std::size_t position = position_of_model(outline_r_data(bytes, file), file);
  RValue object = read_r_object(bytes, file, position);
  const std::string name = one_line(object.name);
  const SavedModel saved(std::move(object), file);
  refuse_dlmtool_arrays(saved);
  Conversion work{saved};
  work.made.source =
      fmt::format("{} operating model{}{}", saved.is_from_dlmtool() ? "the DLMtool" : "the MSEtool",
                  name.empty() ? "" : " ", name);
  work.made.nsim = saved.nsim;
  work.made.nyears = saved.nyears;
  work.made.proyears = saved.proyears;
  take_biology(work);
  take_gear(work);
  take_areas(work);
  take_other_cpars(work);
  take_slots(work);
  take_closures(work);
  take_data_object(work);
  report_history(saved, work.made);
  remark_on_rows(saved, work.made);
  return std::move(work.made);
}

}  // namespace seamark::importer
