// The procedures as the managers' report names, colours and filters them.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "report/kit/style.hpp"
#include "results/scoring/performance.hpp"
#include "results/store/reader.hpp"

namespace seamark::report {

class Cast {
 public:
  explicit Cast(const results::Reader& reader);
  /// This one knows which procedures gave no advice.
  Cast(const results::Reader& reader, const results::Scorecard& card);

  [[nodiscard]] std::size_t size() const { return labels_.size(); }
  /// Whether it sees the true stock, so that it cannot be adopted.
  [[nodiscard]] bool is_reference(std::size_t procedure) const { return references_[procedure]; }
  [[nodiscard]] bool can_be_adopted(std::size_t procedure) const { return adoptable_[procedure]; }
  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }
  /// Its name, with " *" if it is a reference procedure.
  [[nodiscard]] const std::string& label(std::size_t procedure) const { return labels_[procedure]; }
  [[nodiscard]] Style style(std::size_t procedure) const;
  /// What the reader's filter finds a procedure's elements by.
  [[nodiscard]] static Attributes mark(std::size_t procedure);
  /// The first cell of a procedure's row in a table.
  [[nodiscard]] Html row_heading(std::size_t procedure) const;
  [[nodiscard]] Html line_legend() const;
  /// Explains the star, if there is one.
  [[nodiscard]] Html footnote() const;
  /// The tick boxes that choose which procedures are shown.
  [[nodiscard]] Html filter() const;

 private:
  std::vector<std::string> labels_;
  std::vector<bool> references_;
  std::vector<bool> adoptable_;
};

}  // namespace seamark::report
