// What a results file holds: its axes and its datasets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "results/store/shard.hpp"

namespace seamark::results {

/// The axes that may follow (mp,) sim.
enum class Axis { history_year, projection_year, area, sex, fleet };

/// How a dataset's values are stored. In memory they are all doubles.
enum class Storage { real, count, flags };

/// One dataset. Its axes are mp (if `per_procedure`), sim, then `axes`.
struct Field {
  std::string path;  ///< Such as "/projection/ssb".
  bool per_procedure = false;
  std::vector<Axis> axes;
  std::string unit;
  std::string meaning;
  std::string missing;  ///< What NaN means here. Empty if it never occurs.
  Storage storage = Storage::real;
};

/// The unit of a metric that is a share or a ratio.
inline constexpr const char* kRatioUnit = "1";

/// The field that is 1 where a plugin crashed or hung, and what NaN means in the series of those
/// rows.
inline constexpr const char* kCrashedPath = "/events/crashed";
inline constexpr const char* kNanIfCrashed = "The plugin crashed or hung: see /events/crashed";

inline constexpr const char* kHistoryEventsPath = "/history/events";

/// Over all the models, because /sim is of 32 bits.
inline constexpr std::int64_t kMostSimulations = INT32_MAX;

/// One operating model of a set.
struct ModelRecord {
  std::string name;
  double weight = 0.0;      ///< These sum to 1 over the pooled models. A robustness test has 0.
  bool robustness = false;  ///< Reported, but never pooled.
  std::string why = {};

  bool operator==(const ModelRecord&) const = default;
};

struct Layout {
  std::int64_t nsim = 0;  ///< Over all the models.
  std::vector<int> history_years;
  std::vector<int> projection_years;
  std::vector<std::string> procedures;
  int areas = 0;
  std::vector<std::string> sexes;   ///< Empty unless there are two.
  std::vector<std::string> fleets;  ///< Empty unless there are several.
  std::vector<Field> fields;
  /// Empty for a study of one model. Each has sims_per_model() consecutive simulations.
  std::vector<ModelRecord> models = {};
  std::optional<Shard> shard = {};  ///< Set if the file holds only that part of the simulations.

  /// The first simulation in the file, the one after its last, and their number.
  [[nodiscard]] std::int64_t first_held() const { return shard ? shard->first(nsim) : 0; }
  [[nodiscard]] std::int64_t end_held() const { return shard ? shard->end(nsim) : nsim; }
  [[nodiscard]] std::int64_t held() const { return end_held() - first_held(); }
  [[nodiscard]] std::int64_t sims_per_model() const {
    return models.empty() ? nsim : nsim / static_cast<std::int64_t>(models.size());
  }
  [[nodiscard]] std::size_t length(Axis axis) const;
  /// The position of a simulation's model. Both are counted from 0.
  [[nodiscard]] std::size_t model_of(std::int64_t sim) const {
    return static_cast<std::size_t>(sim / sims_per_model());
  }
  /// A simulation's share of a set's pooled figures.
  [[nodiscard]] double weight_of(std::int64_t sim) const {
    return models.at(model_of(sim)).weight / static_cast<double>(sims_per_model());
  }
  /// The length of a field's mp axis, or 1 if it has none.
  [[nodiscard]] int procedures_of(const Field& field) const {
    return field.per_procedure ? static_cast<int>(procedures.size()) : 1;
  }
  /// The number of values that a field holds for one simulation under one procedure.
  [[nodiscard]] std::size_t row_size(const Field& field) const;
  /// The number of values that all the fields hold for one simulation.
  [[nodiscard]] std::size_t values_per_sim() const;
  /// The position of the field with this path, or -1.
  [[nodiscard]] int find(const std::string& path) const;
};

struct PluginRecord {
  std::string name;
  std::string version;
  std::string path;
  std::string sha256;
  std::vector<std::string> procedures;  ///< The names of the study's entries that it served.
  /// What it says that each of those does. Empty in a file that does not record it.
  std::vector<std::string> summaries = {};
};

/// A key whose value stands in for one that the study's sources do not give.
struct StandInRecord {
  std::string key;
  std::string why;

  bool operator==(const StandInRecord&) const = default;
};

/// All that is needed to say where results came from, and to make them again.
struct Provenance {
  std::string name;  ///< Of the study.
  std::uint64_t seed = 0;
  std::string study;                         ///< The resolved study, as YAML.
  std::map<std::string, std::string> files;  ///< The bytes of each file that the study read.
  std::string program_version;
  std::string program_hash;   ///< The linker's build id.
  std::string vector_width;   ///< The instruction set of the kernels, such as "AVX2".
  std::string maths_library;  ///< Such as "glibc 2.36".
  std::vector<PluginRecord> plugins;
  std::vector<std::string> reference_procedures;  ///< The labels of those that see the truth.
  std::string description = {};                   ///< What the study says that it is.
  std::vector<StandInRecord> stand_ins = {};
  /// A fingerprint of how the maths library rounded. Empty in a file that does not record it.
  std::string maths_routines = {};
  std::vector<std::string> corrections = {};  ///< The names of those that the program had made.
};

/// The bits of /history/events and /projection/events.
enum Event : unsigned {
  kFCap = 1U,          ///< F was held at maxF at some age in some area.
  kShortfall = 2U,     ///< The catch asked for could not be taken.
  kAdvised = 4U,       ///< The procedure was called.
  kFailedAdvice = 8U,  ///< That call gave no valid advice, so the previous advice stood.
  kWarned = 16U,       ///< That call gave a warning.
  kNoMsy = 32U,        ///< SSBMSY was 0 that year, so status is against the headline SSBMSY.
  kLimited = 64U,      ///< The study's limits changed that call's advice.
  kCrashed = 128U,     ///< The plugin had crashed or hung by then.
};

}  // namespace seamark::results
