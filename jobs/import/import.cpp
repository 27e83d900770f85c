#include "jobs/import/import.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <span>
#include "core/names.hpp"
#include "formats/text_file.hpp"
#include "input/fishery/data_file.hpp"
#include "input/import/assessment/completion.hpp"
#include "input/import/assessment/sections_text.hpp"
#include "input/import/assessment/sources.hpp"
#include "input/import/text.hpp"
#include "input/study/reader.hpp"
#include "jobs/import/opening.hpp"
#include "jobs/study/new_files.hpp"
#include "results/store/destination.hpp"
#include "results/store/pending_file.hpp"

namespace seamark::jobs {
namespace {

using importer::Assessment;

/// Beyond this, spawning biomass or removals are not those of the assessment in any useful sense.
constexpr double kMostReplayError = 0.05;

struct ImportedSource {
  std::filesystem::path path;
  std::string name;
  Assessment assessment;
};

/// The models of a set share the first one's data and settings, and the shortest projection.
void share_settings(std::vector<ImportedSource>& sources) {
  Assessment& first = sources.front().assessment;
  const auto data_text = [](const Assessment& each) {
    return each.data ? input::data_file_text(*each.data, "") : "";
  };
  for (ImportedSource& other : std::span(sources).subspan(1)) {
    first.nsim = std::min(first.nsim, other.assessment.nsim);
    first.proyears = std::min(first.proyears, other.assessment.proyears);
    if (data_text(other.assessment) != data_text(first)) {
      other.assessment.remark(importer::Remark::left_out,
                              fmt::format("Its catches and indices differ from those of {}, which "
                                          "are the ones that procedures see in every model.",
                                          sources.front().name));
    }
    for (const importer::Setting& setting : other.assessment.settings) {
      const auto is_same = [&](const importer::Setting& own) {
        return own.path == setting.path && own.value == setting.value;
      };
      if (setting.path.find('.') != std::string::npos ||
          std::ranges::any_of(first.settings, is_same))
        continue;
      other.assessment.remark(importer::Remark::left_out,
                              fmt::format("Its {} is {}, but the models share that of {}.",
                                          setting.path, setting.value, sources.front().name));
    }
  }
}

/// Gives the study's keys, and puts the other files beside it.
std::string lay_out_files(const std::vector<ImportedSource>& sources, const std::string& stem,
                          ImportedFiles& files) {
  const Assessment& first = sources.front().assessment;
  const bool is_set = sources.size() > 1;
  const std::string name = is_set ? stem : sources.front().name;
  const std::string data = first.data ? stem + "_data.csv" : "";
  if (first.data) files.beside[data] = input::data_file_text(*first.data, name);
  std::string text = importer::shared_keys_text(first, name, data) + (is_set ? "\nmodels:\n" : "");
  for (const ImportedSource& source : sources) {
    const std::string own = is_set ? fmt::format("{}_{}", stem, source.name) : stem;
    const std::string arrays = own + "_arrays.h5";
    if (!source.assessment.arrays.empty())
      files.beside[arrays] = array_file_bytes(source.assessment.arrays);
    const std::string keys = importer::model_keys_text(source.assessment, arrays);
    if (is_set)
      files.beside[own + ".yaml"] =
          fmt::format("# The model {} of the imported set.\n{}", source.name, keys);
    text += is_set ? fmt::format("  - {{name: {}, base: {}}}\n", source.name,
                                 importer::yaml_text(own + ".yaml"))
                   : keys;
  }
  return text + "\n" + importer::starting_procedures(first);
}

/// A fault of the study is one of the source, since no study has been written.
Problems at_sources(Problems faults, const std::vector<ImportedSource>& sources) {
  for (Problem& fault : faults) {
    const std::string key = fault.place.key.empty() ? "the study" : fault.place.key;
    fault = {{sources.size() == 1 ? sources.front().path.string() : "import"},
             fmt::format("cannot be made into a study. {}: {}", key, fault.cause)};
  }
  return faults;
}

ImportedModel replay_source(const ImportedSource& source, const mse::Study& study,
                            std::size_t position, Problems& warnings) {
  const Assessment& assessment = source.assessment;
  std::vector<importer::Reported> reported = assessment.reported;
  std::erase_if(reported, [&](const importer::Reported& each) { return each.sim >= study.nsim; });
  ImportedModel model{source.name, assessment.source, assessment.replayed_against,
                      replay_history(study.model_at(position), study.seed_of(position), reported)};
  for (const ReplayError& error : model.errors) {
    using enum importer::Reported::Quantity;
    if (error.beyond == 0) continue;
    const std::string cause =
        fmt::format("{}: the study differs from {} by {:.2g}%{}", error.name, model.against,
                    100.0 * error.largest, error.where.empty() ? "" : " (" + error.where + ")");
    if ((error.quantity == ssb || error.quantity == removals) &&
        error.largest > std::max(kMostReplayError, error.tolerance)) {
      throw InputError({source.path.string()},
                       cause +
                           ". The source is damaged, or has a feature that Seamark does not model, "
                           "so no study was written");
    }
    warnings.push_back(
        {{source.path.string()},
         fmt::format("{}, where {:.2g}% is expected", cause, 100.0 * error.tolerance)});
  }
  return model;
}

}  // namespace

std::string source_name(const std::filesystem::path& path) {
  std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
  if (!whole.has_filename() || lower_case(whole.filename().string()).starts_with("report.sso"))
    whole = whole.parent_path();
  std::error_code unknown;
  return (std::filesystem::is_directory(whole, unknown) ? whole.filename() : whole.stem()).string();
}

ImportedFiles import_sources(const std::vector<std::filesystem::path>& paths,
                             const std::filesystem::path& output) {
  ImportedFiles files;
  std::vector<ImportedSource> sources;
  std::vector<std::string> names;
  for (const std::filesystem::path& path : paths) {
    std::optional<importer::FoundAssessment> found = importer::read_assessment(path);
    if (!found && paths.size() > 1)
      throw InputError({path.string()}, "is not an assessment; import a workbook by itself");
    if (!found) return {importer::import_workbook(path, output.string()), {}, paths};
    files.inputs.insert(files.inputs.end(), found->files.begin(), found->files.end());
    importer::add_observation_stand_ins(found->assessment);
    names.push_back(paths.size() > 1 ? importer::plain_name(source_name(path), names)
                                     : source_name(path));
    sources.push_back({path, names.back(), std::move(found->assessment)});
  }
  share_settings(sources);
  const std::string keys = lay_out_files(sources, output.stem().string(), files);
  for (ImportedSource& source : sources) source.assessment.arrays.clear();

  const input::StudyReading reading = input::read_stored_study(keys, files.beside, output.string());
  throw_if_any(at_sources(reading.errors, sources));
  for (std::size_t m = 0; m < sources.size(); ++m) {
    files.models.push_back(replay_source(sources[m], reading.study, m, files.study.warnings));
    add_remarks(sources[m].assessment, sources.size() > 1 ? sources[m].name : "",
                files.study.groups);
    for (const std::string& text : sources[m].assessment.remarks[importer::Remark::warning])
      files.study.warnings.push_back({{sources[m].path.string()}, text});
  }
  files.study.text = opening_comment(files) + keys;
  return files;
}

void write_files_beside(const ImportedFiles& files, const std::filesystem::path& output) {
  const std::filesystem::path folder = output.parent_path();
  std::error_code unknown;
  const auto text_of = [&](const std::filesystem::path& path) {
    return std::filesystem::is_regular_file(path, unknown) ? read_bytes(path) : "";
  };
  std::string earlier = text_of(output);
  for (const auto& [name, bytes] : files.beside) {
    if (name.ends_with(".yaml") && earlier.find(name) != std::string::npos)
      earlier += text_of(folder / name);
  }
  for (const auto& [name, bytes] : files.beside) {
    results::refuse_to_overwrite(folder / name, files.inputs);
    if (!name_is_taken(folder / name) || earlier.find(name) != std::string::npos ||
        text_of(folder / name) == bytes)
      continue;
    throw InputError({(folder / name).string()},
                     "exists already, and the study needs that name; give the study another");
  }
  for (const auto& [name, bytes] : files.beside) {
    results::PendingFile pending(folder / name);
    pending.clear();
    pending.write_at(0, std::as_bytes(std::span(bytes)));
    pending.commit();
  }
}

}  // namespace seamark::jobs
