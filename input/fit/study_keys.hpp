// `estimate`: which of a study's keys a fit estimates, for which groups, and with what priors.
#pragma once

#include <string>
#include <vector>

#include "input/fit/reading.hpp"
#include "om/model/draws.hpp"

namespace seamark::input::fit {

class StudyKeys {
 public:
  /// The reading must have a study, and its groups.
  explicit StudyKeys(Reading& reading);
  StudyKeys(const StudyKeys&) = delete;
  StudyKeys& operator=(const StudyKeys&) = delete;

  [[nodiscard]] const om::Draws& central() const { return central_; }
  [[nodiscard]] bool lists(const std::string& key) const { return entry(key) != nullptr; }

  [[nodiscard]] age_model::Keys growth() const;
  /// Gives a gear the curve of the study's fleet at its position. Without `estimate`, the two
  /// points of its rising limb are estimated if it has samples.
  void put_curve(int position, bool has_samples, age_model::Gear& gear) const;

 private:
  struct Division {
    bool by_sex = false;
    bool by_area = false;
  };

  [[nodiscard]] const Node* entry(const std::string& key) const;
  /// As `by` says, or else as the study's values differ.
  [[nodiscard]] Division division(const std::string& key, int fleet) const;
  [[nodiscard]] age_model::ByGroup coefficients(const std::string& key, int fleet,
                                                const Division& division, bool estimated) const;
  [[nodiscard]] age_model::ByGroup coefficients(const std::string& key, int fleet) const;

  Reading& reading_;
  om::Model model_;
  om::Draws central_;
};

}  // namespace seamark::input::fit
