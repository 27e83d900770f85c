// The procedures as the managers' report orders, names, colours and filters them.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "report/kit/row_chart.hpp"
#include "results/scoring/standing.hpp"

namespace seamark::report {

using Positions = std::vector<std::size_t>;

/// What a procedure does, and why the study tests it. Any may be empty.
struct ProcedureNote {
  std::string does;
  std::string why;
  std::string settings = {};  ///< The parameters that the study gives it.
};

/// A verdict, as a row of a chart or a table shows it.
struct Badge {
  const char* symbol;
  const char* words;
  const char* tone;
};

/// The card itself if it has no models, and otherwise theirs.
[[nodiscard]] std::span<const results::Scorecard> cards_within(const results::Scorecard& card);

/// How many of the objectives it misses, when pooled or in any model.
[[nodiscard]] int objectives_missed(const results::Scorecard& card, std::size_t procedure);

/// Whether, in some model, its quota mostly cannot be caught.
[[nodiscard]] bool is_mostly_uncaught(const results::Scorecard& card, std::size_t procedure);

/// The yardstick of a study without objectives: whether the stock is above half its target in nine
/// years out of ten, in every model.
[[nodiscard]] bool mostly_keeps_the_stock(const results::Scorecard& card, std::size_t procedure);

class Cast {
 public:
  Cast(const results::Reader& reader, const results::Scorecard& card,
       std::vector<ProcedureNote> notes);

  [[nodiscard]] std::size_t size() const { return labels_.size(); }

  /// Whether it sees the true stock, so that it cannot be adopted.
  [[nodiscard]] bool is_reference(std::size_t procedure) const { return references_[procedure]; }
  [[nodiscard]] bool can_be_adopted(std::size_t procedure) const {
    return !is_reference(procedure) && standing(procedure) != results::Standing::no_advice;
  }
  [[nodiscard]] results::Standing standing(std::size_t procedure) const {
    return standings_[procedure];
  }

  /// The candidates by standing, then by how nearly they meet the objectives, then by catch. The
  /// reference procedures come last.
  [[nodiscard]] const Positions& order() const { return order_; }
  /// The candidates that stand so, in that order.
  [[nodiscard]] Positions standing_as(results::Standing standing) const;

  /// Whether axes stretch to show it. They do not for one that cannot be adopted, unless none can.
  [[nodiscard]] bool sets_range(std::size_t procedure) const {
    return can_be_adopted(procedure) || !can_be_adopted(order_.front());
  }

  /// Its name, with " *" if it is a reference procedure.
  [[nodiscard]] const std::string& label(std::size_t procedure) const { return labels_[procedure]; }
  [[nodiscard]] const ProcedureNote& note_on(std::size_t procedure) const {
    return notes_[procedure];
  }

  /// The names of a few, or else how many there are, as in "12 procedures".
  [[nodiscard]] std::string in_prose(const Positions& procedures) const;

  /// Its verdict on a card, which may be one model's.
  [[nodiscard]] Badge badge(const results::Scorecard& card, std::size_t procedure) const;

  /// The leading candidates each have their own colour, dash and marker. The rest are grey,
  /// and do not stretch the axes.
  [[nodiscard]] Style style(std::size_t procedure) const;

  /// What the reader's filter finds a procedure's elements by.
  [[nodiscard]] static Attributes mark(std::size_t procedure);

  [[nodiscard]] RowLabel row_label(std::size_t procedure) const;
  /// The first cell of a procedure's row in a table.
  [[nodiscard]] Html row_heading(std::size_t procedure) const;

  [[nodiscard]] std::vector<LegendEntry> key(Ink ink) const;

  /// Explains the star, if there is one.
  [[nodiscard]] std::string footnote() const;

  /// What `make` gives for the first procedures in order and, folded away, for the rest in parts.
  [[nodiscard]] Html in_parts(std::size_t first, std::size_t later,
                              const std::function<Html(const Positions&)>& make) const;

 private:
  [[nodiscard]] bool leads(std::size_t procedure) const;
  [[nodiscard]] bool has_own_colour(std::size_t procedure) const;

  std::vector<std::string> labels_;
  std::vector<ProcedureNote> notes_;
  std::vector<bool> references_;
  std::vector<results::Standing> standings_;
  Positions order_;
  Positions ranks_;  ///< Each procedure's place in that order.
};

}  // namespace seamark::report
