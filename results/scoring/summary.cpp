#include "results/scoring/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "results/scoring/scores.hpp"
#include "results/scoring/ties.hpp"

namespace seamark::results {
namespace {

constexpr const char* kCallsPath = "/events/advice_calls";
constexpr const char* kFailuresPath = "/events/failed_advice";
constexpr const char* kShortfallsPath = "/events/shortfalls";
constexpr const char* kCapsPath = "/events/f_caps";
constexpr const char* kNoMsyPath = "/events/years_without_msy";
constexpr const char* kOffMixPath = "/events/years_off_mix";
constexpr const char* kRedrawsPath = "/events/redraws";
constexpr const char* kParameterRedrawsPath = "/events/parameter_redraws";
constexpr const char* kFmsyPath = "/reference/FMSY";
/// Where the search for FMSY ends, per year.
constexpr double kBoundOfFmsy = 3.0;

double failure_rate(double failures, double calls) { return failures / std::max(calls, 1.0); }

bool is_capped(double events) { return (static_cast<unsigned>(events) & kFCap) != 0; }

/// Such as "16 of 120 simulations (13%)".
std::string simulations_with(const Estimate& event) {
  const double percent = 100.0 * event.mean();
  std::string share = fmt::format("{:.0f}%", percent);
  if (percent > 0.0 && percent < 1.0) share = "under 1%";
  if (percent > 99.0 && percent < 100.0) share = "over 99%";
  return fmt::format("{:.0f} of {} simulations ({})", event.sum(), event.count(), share);
}

void add_note_on_mix(const Summary& summary, std::vector<std::string>& notes) {
  std::vector<std::string> names;
  const Estimate* most = nullptr;
  for (std::size_t p = 0; p < summary.off_mix.size(); ++p) {
    if (summary.off_mix[p].sum() == 0.0) continue;
    names.push_back(summary.procedures[p]);
    if (most == nullptr || summary.off_mix[p].sum() > most->sum()) most = &summary.off_mix[p];
  }
  if (most == nullptr) return;
  notes.push_back(fmt::format(
      "Under {}, the fleets fish in proportions far from those that FMSY and SSBMSY assume, in "
      "{}{}. "
      "Their joint selectivity then differs by over {:g} at some age, so scores that rest on MSY, "
      "such as PNOF, may mislead. SPR and SSB/SSB0 do not have this fault.",
      fmt::join(names, ", "), names.size() > 1 ? "up to " : "", simulations_with(*most),
      kLargeChangeOfMix));
}

}  // namespace

Measure measure_of(const Metric& metric) {
  std::string meaning = metric.meaning;
  if (metric.quantile) {
    meaning += *metric.quantile == 0.5
                   ? "; the median of the simulations"
                   : fmt::format("; the {} quantile of the simulations", *metric.quantile);
  }
  return {.name = metric.name,
          .meaning = metric.gloss.empty() ? meaning : metric.gloss + " (" + meaning + ")",
          .is_probability = metric.is_probability(),
          .higher_is_better = metric.higher_is_better,
          .unit = metric.unit,
          .quantile = metric.quantile,
          .is_about_stock = metric.is_about_stock()};
}

std::vector<Measure> built_in_measures() {
  std::vector<Measure> measures;
  for (const Metric& metric : standard_metrics()) measures.push_back(measure_of(metric));
  measures.push_back({"failed_advice",
                      "Share of calls that gave no valid advice, so the previous advice stood",
                      true});
  measures.push_back(
      {"shortfall", "Share of years in which the catch asked for could not be taken", true});
  measures.push_back(
      {"f_at_cap", "Share of years in which fishing mortality was held at its cap, maxF", true});
  return measures;
}

std::vector<double> trouble_scores(const Reader& reader, const std::string& name, int procedure) {
  const auto read = [&](const char* path) {
    return read_rows(reader, path, procedure, 0, reader.layout().nsim);
  };
  if (name == "failed_advice") {
    std::vector<double> rates = read(kFailuresPath);
    const std::vector<double> calls = read(kCallsPath);
    std::transform(rates.begin(), rates.end(), calls.begin(), rates.begin(), failure_rate);
    return rates;
  }
  std::vector<double> shares = read(name == "shortfall" ? kShortfallsPath : kCapsPath);
  for (double& years : shares)
    years /= static_cast<double>(reader.layout().projection_years.size());
  return shares;
}

Summariser::Summariser(const Layout& layout) {
  summary_.nsim = layout.nsim;
  summary_.last_historical_year = layout.history_years.empty() ? 0 : layout.history_years.back();
  summary_.proyears = static_cast<int>(layout.projection_years.size());
  summary_.procedures = layout.procedures;
  summary_.measures = built_in_measures();
  for (const Metric& metric : standard_metrics()) metric_paths_.push_back(metric.path());
  summary_.estimates.assign(layout.procedures.size(),
                            std::vector<Estimate>(summary_.measures.size()));
  paths_ = metric_paths_;
  paths_.insert(paths_.end(),
                {kCallsPath, kFailuresPath, kShortfallsPath, kCapsPath, kRedrawsPath,
                 kParameterRedrawsPath, kHistoryEventsPath, kNoMsyPath, kCrashedPath});
  for (const char* path : {kFmsyPath, kOffMixPath, kIdleCallsPath, kUndeclaredPath}) {
    if (layout.find(path) >= 0) paths_.emplace_back(path);
  }
  summary_.conduct.resize(layout.procedures.size());
  summary_.crashes.resize(layout.procedures.size());
  summary_.silences.resize(layout.procedures.size());
  summary_.off_mix.resize(layout.procedures.size());
  if (layout.models.empty()) return;
  Summary each = summary_;
  each.nsim = layout.sims_per_model();
  summary_.models = layout.models;
  summary_.by_model.assign(layout.models.size(), each);
  summary_.estimates.clear();
}

void Summariser::add(const Block& block) {
  if (block.first() != next_) throw std::logic_error("simulations were summarised out of order");
  const Layout& layout = block.layout();
  std::vector<int> metrics;
  metrics.reserve(metric_paths_.size());
  for (const std::string& path : metric_paths_) metrics.push_back(layout.find(path));
  const int calls = layout.find(kCallsPath);
  const int failures = layout.find(kFailuresPath);
  const int shortfalls = layout.find(kShortfallsPath);
  const int caps = layout.find(kCapsPath);
  const int no_msy = layout.find(kNoMsyPath);
  const int crashed = layout.find(kCrashedPath);
  const int redraws = layout.find(kRedrawsPath);
  const int parameter_redraws = layout.find(kParameterRedrawsPath);
  const int history_events = layout.find(kHistoryEventsPath);
  const int fmsy = layout.find(kFmsyPath);
  const int off_mix = layout.find(kOffMixPath);
  add_conduct(block, summary_.conduct);
  if (block.end() == summary_.nsim) {
    for (Summary& own : summary_.by_model) own.conduct = summary_.conduct;
  }

  const auto one_if = [](bool happened) { return happened ? 1.0 : 0.0; };
  for (; next_ < block.end(); ++next_) {
    const auto at = [&](int field, int mp) { return block.row(field, mp, next_).front(); };
    const bool is_set = !summary_.by_model.empty();
    Summary& own = is_set ? summary_.by_model.at(layout.model_of(next_)) : summary_;
    bool lacks_msy = false;
    for (int mp = 0; mp < std::ssize(summary_.procedures); ++mp) {
      lacks_msy = lacks_msy || at(no_msy, mp) > 0.0;
      auto estimate = own.estimates[mp].begin();
      for (const int metric : metrics) (estimate++)->add(at(metric, mp));
      (estimate++)->add(failure_rate(at(failures, mp), at(calls, mp)));
      (estimate++)->add(at(shortfalls, mp) / summary_.proyears);
      estimate->add(at(caps, mp) / summary_.proyears);
      own.silences[mp].add(one_if(at(crashed, mp) == 0.0 && at(calls, mp) > 0.0 &&
                                  at(failures, mp) == at(calls, mp)));
      own.off_mix[mp].add(one_if(off_mix >= 0 && at(off_mix, mp) > 0.0));
      own.crashes[mp].add(at(crashed, mp));
      if (is_set) summary_.crashes[mp].add(at(crashed, mp));
    }
    const std::span<const double> history = block.row(history_events, 0, next_);
    Conditioning& conditioning = own.conditioning;
    conditioning.redrawn.add(one_if(at(redraws, 0) > 0.0));
    conditioning.parameters_redrawn.add(one_if(at(parameter_redraws, 0) > 0.0));
    conditioning.ever_capped.add(one_if(std::any_of(history.begin(), history.end(), is_capped)));
    conditioning.last_year_capped.add(one_if(!history.empty() && is_capped(history.back())));
    conditioning.fmsy_on_bound.add(one_if(fmsy >= 0 && is_tie(at(fmsy, 0), kBoundOfFmsy)));
    conditioning.without_msy.add(one_if(lacks_msy));
  }
}

const Summary& Summariser::summary() const {
  if (next_ != summary_.nsim) throw std::logic_error("the summary lacks some simulations");
  return summary_;
}

Summary summarise(const Reader& reader) {
  Summariser summariser(reader.layout());
  reader.scan(summariser.paths(), [&](const Block& block) { summariser.add(block); });
  return summariser.summary();
}

std::vector<std::string> caveats(const Summary& summary) {
  const Conditioning& conditioning = summary.conditioning;
  std::vector<std::string> notes;
  for (std::size_t p = 0; p < summary.crashes.size(); ++p) {
    if (summary.crashes[p].sum() == 0.0) continue;
    notes.push_back(
        fmt::format("{} crashed or hung in {}. Each of those has the worst score on every metric.",
                    summary.procedures[p], simulations_with(summary.crashes[p])));
  }
  for (std::size_t p = 0; p < summary.silences.size(); ++p) {
    if (summary.silences[p].sum() == 0.0) continue;
    notes.push_back(fmt::format(
        "{} never gave valid advice in {}. Its scores there are those of unchanged fishing.",
        summary.procedures[p], simulations_with(summary.silences[p])));
  }
  if (conditioning.redrawn.sum() > 0.0) {
    notes.push_back(simulations_with(conditioning.redrawn) +
                    " were redrawn, because their first draw could not be fished to its depletion. "
                    "The parameters used therefore differ from the ranges in the study.");
  }
  if (conditioning.parameters_redrawn.sum() > 0.0) {
    notes.push_back(simulations_with(conditioning.parameters_redrawn) +
                    " had parameters redrawn, because the first values were impossible together.");
  }
  if (conditioning.ever_capped.sum() > 0.0) {
    notes.push_back(fmt::format(
        "F is at its cap, maxF, in {} in {}, and in some historical year in {}. At the cap, a "
        "change in effort makes less difference to the catch than it otherwise would.",
        summary.last_historical_year, simulations_with(conditioning.last_year_capped),
        simulations_with(conditioning.ever_capped)));
  }
  if (conditioning.fmsy_on_bound.sum() > 0.0) {
    notes.push_back(fmt::format(
        "In {}, yield is still rising at F = {:g}, so FMSY is only a lower limit. Scores that rest "
        "on FMSY or SSBMSY, such as PNOF, say little there.",
        simulations_with(conditioning.fmsy_on_bound), kBoundOfFmsy));
  }
  if (conditioning.without_msy.sum() > 0.0) {
    notes.push_back(
        simulations_with(conditioning.without_msy) +
        " have years in which the stock could not replace itself even unfished, or the gear "
        "killed nothing. Such a year has no MSY, so spawning biomass is compared with "
        "the overall SSBMSY, or under advised gear with that of the fleets' own.");
  }
  add_note_on_mix(summary, notes);
  for (std::size_t m = 0; m < summary.measures.size(); ++m) {
    std::int64_t most = 0;
    for (const auto& row : summary.estimates) most = std::max(most, row[m].undefined());
    if (most == 0) continue;
    notes.push_back(fmt::format(
        "{} leaves out up to {} of {} simulations, in which its reference point is 0 or undefined.",
        summary.measures[m].name, most, summary.nsim));
  }
  return notes;
}

}  // namespace seamark::results
