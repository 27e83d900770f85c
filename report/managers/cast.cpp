#include "report/managers/cast.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <tuple>
#include <utility>

#include "core/text.hpp"
#include "report/managers/wording.hpp"
#include "results/scoring/control.hpp"

namespace seamark::report {
namespace {

constexpr std::size_t kMostInColour = 12;
constexpr const char* kPaleGrey = "#b4bbc4";

/// The sum of its shortfalls as shares of their levels, over the objectives and the models.
double shortfalls_of(const results::Scorecard& card, std::size_t procedure) {
  double sum = 0.0;
  for (const results::Scorecard& own : cards_within(card)) {
    for (std::size_t o = 0; o < own.objectives.size(); ++o) {
      const results::Verdict& verdict = own.verdicts[procedure][o];
      if (verdict.met) continue;
      const results::Objective& aim = own.objectives[o];
      const double value = verdict.figure.value;
      const double bar =
          aim.at_least && !(value > *aim.at_least) ? *aim.at_least : aim.at_most.value_or(0.0);
      const double size = std::max(std::abs(bar), std::abs(value));
      sum += std::isfinite(value) && size > 0.0 ? std::abs(value - bar) / size : 1.0;
    }
  }
  return sum;
}

/// The less, the nearer it comes to what the study asks.
std::pair<int, double> misses_of(const results::Scorecard& card, std::size_t procedure) {
  if (!card.objectives.empty())
    return {objectives_missed(card, procedure), shortfalls_of(card, procedure)};
  return {mostly_keeps_the_stock(card, procedure) && !is_mostly_uncaught(card, procedure) ? 0 : 1,
          0.0};
}

}  // namespace

std::span<const results::Scorecard> cards_within(const results::Scorecard& card) {
  return card.models.empty() ? std::span(&card, 1) : std::span(card.by_model);
}

int objectives_missed(const results::Scorecard& card, std::size_t procedure) {
  const bool pools = results::Pool(card.models).has_weight();
  int count = 0;
  for (std::size_t o = 0; o < card.objectives.size(); ++o) {
    const auto misses = [&](const results::Scorecard& own) {
      return !own.verdicts[procedure][o].met;
    };
    if ((pools && misses(card)) || std::ranges::any_of(card.by_model, misses)) ++count;
  }
  return count;
}

bool mostly_keeps_the_stock(const results::Scorecard& card, std::size_t procedure) {
  constexpr double kNineInTen = 0.9;
  return std::ranges::all_of(cards_within(card), [&](const results::Scorecard& own) {
    return own.figures[procedure][own.measure("P50")].value >= kNineInTen;
  });
}

bool is_mostly_uncaught(const results::Scorecard& card, std::size_t procedure) {
  return std::ranges::any_of(cards_within(card), [&](const results::Scorecard& own) {
    return results::trouble_of(own, procedure, "shortfall") > results::kMostly;
  });
}

Cast::Cast(const results::Reader& reader, const results::Scorecard& card,
           std::vector<ProcedureNote> notes)
    : notes_(std::move(notes)) {
  std::vector<std::tuple<bool, results::Standing, std::pair<int, double>, double>> merits;
  for (const std::string& name : reader.layout().procedures) {
    const std::size_t p = labels_.size();
    references_.push_back(std::ranges::count(reader.provenance().reference_procedures, name) > 0);
    labels_.push_back(references_.back() ? name + " *" : name);
    standings_.push_back(results::standing_of(card, p));
    const double yield = card.figures[p][card.measure("Yield")].value;
    merits.emplace_back(references_.back(), standings_.back(), misses_of(card, p),
                        std::isnan(yield) ? 0.0 : -yield);
    order_.push_back(p);
  }
  notes_.resize(size());
  std::ranges::stable_sort(order_,
                           [&](std::size_t a, std::size_t b) { return merits[a] < merits[b]; });
  ranks_.resize(size());
  for (std::size_t rank = 0; rank < size(); ++rank) ranks_[order_[rank]] = rank;
}

Positions Cast::standing_as(results::Standing standing) const {
  Positions found;
  for (const std::size_t p : order_) {
    if (!is_reference(p) && standings_[p] == standing) found.push_back(p);
  }
  return found;
}

std::string Cast::in_prose(const Positions& procedures) const {
  constexpr std::size_t kMostNamed = 3;
  if (procedures.size() > kMostNamed) return counted(std::ssize(procedures), "procedure");
  std::vector<std::string> names;
  for (const std::size_t p : procedures) names.push_back(label(p));
  return listed(names);
}

Badge Cast::badge(const results::Scorecard& card, std::size_t procedure) const {
  // In the order of results::Standing.
  constexpr std::array<Badge, 8> kBadges{{{"✓", "Passes", "good"},
                                          {"≈", "Passes on average", "doubtful"},
                                          {"?", "Too close to call", "doubtful"},
                                          {"", "", ""},
                                          {"?", "Cannot tell", "doubtful"},
                                          {"✗", "Fails in a model", "bad"},
                                          {"✗", "Fails", "bad"},
                                          {"–", "No valid advice", "muted"}}};
  if (is_reference(procedure)) return {"", "For comparison", "muted"};
  return kBadges.at(static_cast<std::size_t>(results::standing_of(card, procedure)));
}

bool Cast::has_own_colour(std::size_t procedure) const {
  return !is_reference(procedure) && leads(procedure);
}

bool Cast::leads(std::size_t procedure) const { return ranks_[procedure] < kMostInColour; }

Style Cast::style(std::size_t procedure) const {
  constexpr std::array kColours{kBlue, kVermilion, kGreen, kPurple, kOrange, kSky};
  constexpr std::array kDashes{"", "7 3", "2 3", "9 3 2 3"};
  const std::size_t rank = ranks_[procedure];
  Style made{.colour = kPaleGrey, .label = label(procedure), .width = 1.0};
  if (has_own_colour(procedure)) {
    made.colour = kColours.at(rank % kColours.size());
    made.width = 1.9;
    made.dash = kDashes.at(rank % kDashes.size());
    made.marker = static_cast<Marker>(rank % 4);
  } else if (is_reference(procedure)) {
    made.colour = kBlack;
    made.dash = kDashes.at(1 + rank % (kDashes.size() - 1));
    made.marker = static_cast<Marker>(rank % 4);
    made.hollow = true;
  }
  made.tip = made.label;
  made.attributes = mark(procedure);
  made.sets_range = sets_range(procedure) && leads(procedure);
  return made;
}

Attributes Cast::mark(std::size_t procedure) { return {{"data-mp", std::to_string(procedure)}}; }

RowLabel Cast::row_label(std::size_t procedure) const {
  return {.name = label(procedure),
          .tone = can_be_adopted(procedure) ? "" : "muted",
          .attributes = mark(procedure)};
}

Html Cast::row_heading(std::size_t procedure) const {
  return element("span", {{"data-row", std::to_string(procedure)}}, label(procedure));
}

std::vector<LegendEntry> Cast::key(Ink ink) const {
  std::vector<LegendEntry> entries;
  bool has_others = false;
  for (const std::size_t p : order_) {
    if (has_own_colour(p) || is_reference(p)) {
      entries.push_back({ink, style(p)});
    } else if (!std::exchange(has_others, true)) {
      entries.push_back({ink, {.colour = kPaleGrey, .label = "The other procedures"}});
    }
  }
  return entries;
}

std::string Cast::footnote() const {
  if (std::ranges::count(references_, true) == 0) return {};
  return "* For comparison only: it knows the true state of the stock, so it cannot be adopted.";
}

Html Cast::in_parts(std::size_t first, std::size_t later,
                    const std::function<Html(const Positions&)>& make) const {
  if (size() <= first + 1) return make(order_);
  const auto part = [&](std::size_t from, std::size_t count) {
    return make({order_.begin() + static_cast<std::ptrdiff_t>(from),
                 order_.begin() + static_cast<std::ptrdiff_t>(std::min(size(), from + count))});
  };
  Html rest;
  for (std::size_t from = first; from < size(); from += later) rest += part(from, later);
  return part(0, first) +
         fold(fmt::format("The other {} procedures", size() - first), rest, {{"class", "more"}});
}

}  // namespace seamark::report
