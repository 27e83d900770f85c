#include "mse/past/past_feed.hpp"

#include <algorithm>
#include <cmath>
#include <seamark/data.hpp>

#include "mse/past/real_classes.hpp"

namespace seamark::mse {
namespace {

constexpr int kNoItem = -1;

/// The items, other than catches, that are on the scale of the catch.
constexpr std::uint64_t kWeightItems = SEAMARK_BIT(SEAMARK_ABUNDANCE) | SEAMARK_BIT(SEAMARK_CREF) |
                                       SEAMARK_BIT(SEAMARK_BREF) | SEAMARK_BIT(SEAMARK_TRUE_SSB) |
                                       SEAMARK_BIT(SEAMARK_TRUE_SSB0) |
                                       SEAMARK_BIT(SEAMARK_TRUE_SSBMSY);

double last_stated(const std::vector<double>& cvs) {
  const auto last = std::find_if(cvs.rbegin(), cvs.rend(), [](double x) { return !std::isnan(x); });
  return last == cvs.rend() ? NAN : *last;
}

}  // namespace

PastFeed::PastFeed(const Simulation& simulation, const Procedure& procedure)
    : simulation_(simulation),
      past_(*simulation.study.past),
      model_(simulation.world->model),
      shown_(past_, model_, procedure),
      lag_(procedure.limits.lag),
      first_(past_.data.first_year - model_.calendar_year(0)),
      file_end_(past_.last_year + 1 - model_.calendar_year(0)),
      survey_order_(past_.surveys) {
  for (int s = 0; s < std::ssize(model_.surveys); ++s) {
    if (std::ranges::count(past_.surveys, s) == 0) survey_order_.push_back(s);
  }
  shown_.data.surveys.resize(survey_order_.size());
}

void PastFeed::show(seamark_data& data, std::span<seamark_table> tables) {
  end_ = data.years;
  data.first_year = past_.data.first_year;
  data.years = end_ - first_;
  data.historical_years = std::min(data.years, past_.data.historical_years);
  for (int item = 0; item < SEAMARK_ITEM_COUNT; ++item) {
    seamark_table& table = tables[item];
    ItemValues& real = shown_.data.items[item];
    if (table.rows == 0) continue;
    if (item > SEAMARK_LENGTH_BINS) {
      show_value(item, table);
    } else if (real.rows == 0 && !is_simulated(item)) {
      table = {};
    } else if (item < SEAMARK_LENGTH_BINS) {
      table = extend(real, table, is_simulated(item) ? kNoItem : item);
    } else if (real.rows > 0) {
      table = view_of(real);
    }
  }
  if (data.surveys != nullptr) show_surveys(data);
}

seamark_table PastFeed::extend(ItemValues& series, const seamark_table& simulated, int item) {
  if (series.rows == 0) series.columns = simulated.columns;
  for (; series.rows < end_ - first_; ++series.rows) {
    series.values.resize(series.values.size() + series.columns, NAN);
    if (!series.cv.empty()) series.cv.push_back(last_stated(series.cv));
    const std::ptrdiff_t year = first_ + series.rows;
    if (year < 0) continue;
    const std::span<const double> from(simulated.values + year * simulated.columns,
                                       simulated.columns);
    const std::span<double> to = std::span(series.values).last(series.columns);
    if (item == SEAMARK_CATCH_AT_AGE || item == SEAMARK_CATCH_AT_LENGTH) {
      regroup_sample(static_cast<seamark_item>(item), past_.data, model_, from, to);
    } else {
      std::ranges::copy(from, to.begin());
    }
  }
  seamark_table table = view_of(series);
  table.rows = end_ - first_;
  return table;
}

void PastFeed::show_value(int item, seamark_table& table) {
  const ItemValues& real = shown_.data.items[item];
  const bool is_first_year = end_ + lag_ == model_.nyears;
  const bool is_advice = item == SEAMARK_PREVIOUS_TAC || item == SEAMARK_PREVIOUS_EFFORT;
  double value = *table.values;
  if (is_advice && !is_first_year) return;
  if (real.rows > 0) {
    value = carried_forward(item, value);
  } else if (!is_simulated(item)) {
    table = {};
    return;
  } else if (item == SEAMARK_DURATION) {
    value = duration();
  } else if (item == SEAMARK_AVERAGE_CATCH) {
    value = average_catch();
  } else if ((kWeightItems & SEAMARK_BIT(item)) != 0) {
    value *= simulation_.catch_scale;
  }
  values_[item] = value;
  table = {&values_[item], 1, 1, view_of(real).cv};
}

double PastFeed::carried_forward(int item, double in_loop) const {
  const double stated = shown_.data.items[item].values.front();
  if (end_ == file_end_) return stated;
  switch (item) {
    case SEAMARK_DEPLETION:
    case SEAMARK_ABUNDANCE:
      return in_loop;
    case SEAMARK_DEPLETION_OVER_DURATION:
      return stated * in_loop / simulation_.observer.values(obs::kDepletion)[file_end_ - 1];
    case SEAMARK_DURATION:
      return duration();
    case SEAMARK_AVERAGE_CATCH:
      return average_catch();
    default:
      return stated;
  }
}

/// The file's period grows by each year since. With none stated, it is all the years shown.
double PastFeed::duration() const {
  const double stated = past_.data.value(SEAMARK_DURATION);
  return std::isnan(stated) ? end_ - first_ : stated + std::max(0, end_ - file_end_);
}

/// With the file's average A over t years, and n catches C since:  (t A + sum C) / (t + n).
/// With no A, it is the mean of the catches that the model has within the duration.
double PastFeed::average_catch() const {
  const mp::Series catches(simulation_.observer.values(obs::kCatch), end_);
  const double stated = past_.data.value(SEAMARK_AVERAGE_CATCH);
  if (std::isnan(stated))
    return catches.last(static_cast<int>(std::min<double>(duration(), end_))).mean();
  const mp::Series since = catches.last(std::max(0, end_ - file_end_));
  const int n = since.observed();
  const double t = duration() - since.size();
  return n == 0 ? stated : (t * stated + n * since.mean()) / (t + n);
}

void PastFeed::show_surveys(seamark_data& data) {
  surveys_.surveys.clear();
  for (std::size_t s = 0; s < survey_order_.size(); ++s) {
    const seamark_survey& simulated = *data.surveys[survey_order_[s]];
    SurveyData& real = shown_.data.surveys[s];
    seamark_survey& shown =
        surveys_.surveys.emplace_back(s < past_.surveys.size() ? view_of(real) : simulated);
    shown.index = extend(real.index, simulated.index, kNoItem);
  }
  surveys_.attach_to(data);
}

}  // namespace seamark::mse
