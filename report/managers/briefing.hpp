// What every section of the managers' report draws on.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/kit/chart.hpp"
#include "report/kit/download.hpp"
#include "report/managers/cast.hpp"
#include "report/managers/wording.hpp"
#include "results/store/reader.hpp"

namespace seamark::report {

/// The pooled models, one model of a set, or a study's only one. The reader switches between them.
struct View {
  std::string name;  ///< Empty unless the study is a set.
  const results::Scorecard& card;
  results::Pool pool;
  bool is_full = true;  ///< Whether the page has room for the figures that need its simulations.
};

class Briefing {
 public:
  /// `model`, if given, is the view that the page opens with.
  Briefing(const results::Reader& its_reader, const results::Performance& its_performance,
           std::vector<ProcedureNote> notes, std::optional<std::size_t> model);

  /// What `make` gives for each view, of which the page shows one at a time.
  [[nodiscard]] Html in_each_view(const std::function<Html(const View&)>& make) const;
  /// The same for figures of single simulations, with a note for a view that has no room for them.
  [[nodiscard]] Html in_each_full_view(const std::function<Html(const View&)>& make) const;

  /// The measures that are not featured, nor measures of trouble.
  [[nodiscard]] Positions other_measures() const;

  [[nodiscard]] Axis axis(std::size_t measure) const;

  /// The values that an axis must show: the candidates', with their intervals, and the objectives'
  /// levels.
  [[nodiscard]] Values range(const results::Scorecard& its, std::size_t measure) const;

  /// A row for each procedure and measure, with its 95% interval.
  [[nodiscard]] Table numbers(const results::Scorecard& its, const Positions& measures) const;

  /// A measure's label as the heading of a column.
  [[nodiscard]] Html heading(std::size_t measure) const;

  const results::Reader& reader;
  const results::Performance& performance;
  const results::Scorecard& card;  ///< Of the whole study.
  Cast cast;
  std::vector<std::string> labels;  ///< By measure.
  Positions featured;               ///< The objectives' measures, and up to four more.
  std::vector<View> views;
};

/// The measures that a report features. `performance` has the study's choice, if it made one.
[[nodiscard]] Positions featured_measures(const results::Performance& performance);

}  // namespace seamark::report
