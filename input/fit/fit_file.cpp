#include "input/fit/fit_file.hpp"

#include "core/names.hpp"
#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/fit/reading.hpp"
#include "input/fit/study_biology.hpp"
#include "input/overrides.hpp"
#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

/// A data file by itself is read as a fit's file that only names it.
Node options_in(const std::filesystem::path& path, Findings& findings) {
  const Place origin{path.string(), 1};
  if (!is_listed(lower_case(path.extension().string()), ".csv|.tsv|.txt|.xlsx|.xlsm")) {
    return parse_yaml(decode_text(read_bytes(path), origin.file, &findings.warnings), origin,
                      findings);
  }
  Node root{.type = Node::Type::map, .place = {origin.file}};
  root.children.push_back({.type = Node::Type::scalar,
                           .text = path.filename().string(),
                           .quoted = true,
                           .name = "data",
                           .place = root.place});
  return root;
}

void read_weights(fit::Reading& reading) {
  const std::vector<std::string> parts(age_model::kPartNames.begin(), age_model::kPartNames.end());
  const fit::Options weights(reading.options.find("weights"), parts, reading.findings);
  for (std::size_t part = 0; part < parts.size(); ++part)
    reading.spec.weights.at(part) = weights.number(parts[part], fit::kNotNegative).value_or(1.0);
}

std::string title_of(const fit::Reading& reading) {
  if (const auto name = reading.options.text("name")) return *name;
  if (reading.made.data && !reading.made.data->name.empty()) return reading.made.data->name;
  const std::filesystem::path whole = std::filesystem::absolute(reading.path).lexically_normal();
  return (whole.stem() == "fit" ? whole.parent_path().filename() : whole.stem()).string();
}

}  // namespace

FitInput read_fit(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  Findings findings;
  Node root = options_in(path, findings);
  if (root.is_empty()) root.type = Node::Type::map;
  if (expect_map(root, findings)) {
    for (const std::string& assignment : overrides) apply_override(root, assignment, findings);
  }
  throw_if_any(findings.errors);
  fit::Reading reading(root, path, findings);
  reading.made.files = {path};
  for (const auto step : {fit::read_study, fit::read_years, fit::read_biology, fit::read_samples}) {
    reading.stop_at_errors();
    step(reading);
  }
  for (const auto step : {fit::read_gears, fit::read_indices, fit::read_recruitment, read_weights})
    step(reading);
  reading.made.name = title_of(reading);
  reading.stop_at_errors();
  Findings distinct;
  distinct.add_distinct(findings);
  reading.made.warnings = std::move(distinct.warnings);
  return std::move(reading.made);
}

age_model::Specification FitInput::for_simulation(int sim, int attempt) const {
  age_model::Specification own = spec;
  if (study) fit::put_study_values(om::Draws(study->model, seed, sim, attempt), overridden, own);
  for (const auto& [key, how] : uncertain) {
    double& value = (key == "M" ? own.m : own.h).value;
    if (!how.given.empty()) {
      value = how.given[sim];
    } else if (how.distribution) {
      value =
          quantile(*how.distribution,
                   Random(StreamKey(seed).with(sim).with(attempt).with("fit").with(key)).uniform());
    }
  }
  return own;
}

}  // namespace seamark::input
