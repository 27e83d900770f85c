#include "input/study/keys/survey_keys.hpp"

#include <array>
#include <cmath>

namespace seamark::input {
namespace {

constexpr om::Bounds kSurveyLengths{0, HUGE_VAL};

// Each entry: name, meaning; form, default, bounds.
// clang-format off
constexpr auto kSurveyKeys = std::to_array<StudyKey>({
    {"of", "The part of the stock that the survey sees.",
     "`total`, `spawning` or `vulnerable`", "total"},
    {"units", "Whether it weighs the animals or counts them.", "`weight` or `numbers`", "weight"},
    {"timing", "The share of the year that has passed when it is made. With `all_year`, it "
     "sees the year's mean numbers, as a catch rate does.",
     "one number from 0 to 1, or `all_year`", "0", {0, 1}},
    {"areas", "The areas that it covers, counted from 1. If omitted, it covers them all.",
     "a list of areas"},
    {"years", "The calendar years in which it is made. If omitted, it is made every year.",
     "a list of years and of `{from, to, every}`"},
    {"selectivity", "Its selectivity at each age from 0. Older ages take the last value. Without "
     "this or a curve at length, all ages are fully selected.",
     "a list of numbers from 0 to 1", "", {0, 1}},
    {"L5", "The smallest length at which the survey selects 5%, in place of `selectivity`.",
     "", "", kSurveyLengths},
    {"LFS", "The length at which the survey selects fully.", "", "", kSurveyLengths},
    {"Vmaxlen", "The survey's selectivity at Linf, with `L5` and `LFS`.", "", "1", {0, 1}},
    {"SL50", "The length at 50% on a logistic curve, in place of `selectivity`.",
     "", "", kSurveyLengths},
    {"SL95", "The length at 95% on that curve.", "", "", kSurveyLengths},
    {"sd", "The standard deviation of the logarithm of its yearly error.", "", "0", {0, 5}},
    {"AC", "The lag-1 autocorrelation of that logarithm.", "", "0", {-1, 1, true, true}},
    {"beta", "The survey follows abundance raised to this power: below 1 it is hyperstable. A "
     "range is drawn uniformly on the log scale.", "", "1", {0, 10, true}},
    {"why", "Where the survey's settings come from.", "text"},
    {"stand_in", "Whether they stand in for unknown values.", "true or false", "false"},
});
// clang-format on

}  // namespace

std::span<const StudyKey> survey_keys() { return kSurveyKeys; }

}  // namespace seamark::input
