// Views of the surveys that a procedure is shown. None of them copies or allocates.
#pragma once

#include <seamark/procedure.h>

#include <cstddef>
#include <optional>
#include <seamark/data.hpp>
#include <stdexcept>
#include <string_view>

namespace seamark::mp {

class Survey {
 public:
  explicit Survey(const seamark_survey& survey) : survey_(&survey) {}

  [[nodiscard]] std::string_view name() const { return survey_->name; }
  /// SEAMARK_OF_TOTAL, SEAMARK_OF_SPAWNING or SEAMARK_OF_VULNERABLE.
  [[nodiscard]] int of() const { return survey_->of; }
  /// Whether it counts animals rather than weighs them.
  [[nodiscard]] bool in_numbers() const { return survey_->in_numbers != 0; }
  /// The share of the year that has passed when it is made.
  [[nodiscard]] double timing() const { return survey_->timing; }

  /// A value for each year of the data, which is missing where the survey was not made.
  [[nodiscard]] Series index() const { return {survey_->index.values, survey_->index.rows}; }
  /// The stated CV of one year's value. It is missing if none is stated.
  [[nodiscard]] double cv(int position) const {
    if (survey_->index.cv == nullptr) return kMissing;
    return Series(survey_->index.cv, survey_->index.rows)[position];
  }
  /// By age from 0. It is empty if none is stated.
  [[nodiscard]] Series selectivity() const {
    return {survey_->selectivity.values, survey_->selectivity.columns};
  }

 private:
  const seamark_survey* survey_;
};

/// The surveys, in the order of the study or the data file.
class Surveys {
 public:
  /// Throws unless the procedure is declared with needs_surveys() or wants_surveys().
  explicit Surveys(const Data& data) {
    const seamark_data& raw = data.raw();
    if (raw.size <= offsetof(seamark_data, surveys)) return;  // A host from before surveys.
    if (raw.surveys == nullptr) {
      throw std::logic_error("it reads surveys, but lacks needs_surveys() or wants_surveys()");
    }
    surveys_ = raw.surveys;
    count_ = raw.survey_count;
  }

  [[nodiscard]] int size() const { return count_; }
  /// The position counts from 0. Throws if there is no such survey.
  [[nodiscard]] Survey operator[](int position) const {
    if (position < 0 || position >= count_) throw std::out_of_range("there is no such survey");
    return Survey(*surveys_[position]);
  }
  [[nodiscard]] std::optional<Survey> find(std::string_view name) const {
    for (int i = 0; i < count_; ++i) {
      if (name == surveys_[i]->name) return Survey(*surveys_[i]);
    }
    return std::nullopt;
  }

 private:
  const seamark_survey* const* surveys_ = nullptr;
  int count_ = 0;
};

}  // namespace seamark::mp
