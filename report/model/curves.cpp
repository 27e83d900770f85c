// The marked simulations' series through time, and their curves at age and length.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "om/model/yearly_draws.hpp"
#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

using om::Key;
using om::Series;
using Lines = std::vector<Values>;  // One for each marked simulation.

struct YearlySeries {
  Key beside;
  Series series;
  const char* title;
  const char* quantity;
  const char* unit;
  Key bias = Key::count;  ///< Multiplies the series.
};

// clang-format off
constexpr auto kYearlySeries = std::to_array<YearlySeries>({
    {Key::M, Series::Marray, "Natural mortality by year", "M", "per year"},
    {Key::Perr, Series::Perr_y, "Recruitment deviations", "Recruits / expected", "ratio"},
    {Key::Linf, Series::Linfarray, "Linf by year", "Linf", "length"},
    {Key::K, Series::Karray, "K by year", "K", "per year"},
    {Key::Cobs, Series::Cerr_y, "Error in catch", "Reported / true", "ratio", Key::Cbias},
    {Key::Iobs, Series::Ierr_y, "Error in the index", "Observed / expected", "ratio"},
    {Key::Iobs, Series::CPUEerr_y, "Error in the CPUE of area 1", "Observed / expected", "ratio"},
    {Key::Btobs, Series::Aerr_y, "Error in abundance", "Estimated / true", "ratio", Key::Btbias},
    {Key::Dobs, Series::Derr_y, "Error in depletion", "Estimated / true", "ratio", Key::Dbias},
    {Key::Recbiascv, Series::Recerr_y, "Error in recruitment", "Observed / true", "ratio"},
    {Key::Eobs, Series::Eerr_y, "Error in effort", "Reported / true", "ratio", Key::Ebias},
    {Key::TACSD, Series::TAC_y, "Following a TAC", "Catch sought / TAC", "ratio"},
    {Key::TAESD, Series::E_y, "Following effort advice", "Effort / advised", "ratio"},
    {Key::SizeLimSD, Series::SizeLim_y, "Following a size limit", "Limit / advised", "ratio"},
});
// clang-format on

/// The same lengths for every simulation, each of which has a grid of its own.
om::LengthGrid drawn_lengths(const om::Model& model) { return {model, HUGE_VAL, 0.0}; }

class Curves {
 public:
  /// One simulation's values for a group, in a year.
  using Curve = std::function<Values(const om::World&, int year, int group)>;

  Curves(const Portrait& portrait, int fleet, Gallery& gallery)
      : portrait_(portrait), model_(portrait.study.model), fleet_(fleet), gallery_(gallery) {}

  void by_year(const std::string& title, const Axis& y, om::Span span, const Curve& curve) {
    const int before = span == om::Span::ages_and_years ? model_.ages - 1 : 0;
    const int first = span == om::Span::projection ? model_.nyears : -before;
    const bool both = span != om::Span::history && span != om::Span::projection;
    add(title, calendar_axis(), y, calendar_years(model_, first, model_.length(span)), {0}, curve,
        both ? model_.current_year : NAN);
  }

  void at_age(const std::string& title, const Axis& y, const Curve& curve) {
    Values ages(model_.ages);
    std::iota(ages.begin(), ages.end(), 0.0);
    add(title + " at age", {.title = "Age", .unit = "years", .whole = true}, y, ages, three_years(),
        curve, NAN);
  }

  [[nodiscard]] bool states(om::AgeArray array) const {
    return model_.states(array, fleet_ < 0 ? "" : model_.fleets[fleet_].name);
  }

  void at_length(const std::string& title, const Axis& y, const Curve& curve) {
    if (!model_.has_lengths()) return;
    add(title + " at length", {"Length", unit_in(portrait_.study, "length"), 0.0}, y,
        drawn_lengths(model_).midpoints, three_years(), curve, NAN);
  }

 private:
  /// What some groups share: a set of lines for each year shown.
  struct Variant {
    std::vector<Lines> by_year;
    std::vector<int> groups;
  };

  [[nodiscard]] std::vector<int> three_years() const {
    return {0, model_.nyears - 1, model_.years() - 1};
  }

  [[nodiscard]] std::vector<Variant> variants(const std::vector<int>& years, std::size_t points,
                                              const Curve& curve) const {
    std::vector<Variant> found;
    for (int g = 0; g < model_.groups(); ++g) {
      std::vector<Lines> by_year;
      for (const int year : years) {
        Lines& lines = by_year.emplace_back();
        for (const auto& simulation : portrait_.marked) {
          lines.push_back(curve(*simulation.world, year, g));
          lines.back().resize(points);  // Values at age are padded.
        }
      }
      auto same = std::find_if(found.begin(), found.end(),
                               [&](const Variant& other) { return other.by_year == by_year; });
      if (same == found.end()) same = found.insert(same, {by_year, {}});
      same->groups.push_back(g);
    }
    return found;
  }

  /// Where the marked simulations agree, the groups take their place as the lines of one figure.
  /// Returns whether they did.
  bool overlay(const std::string& title, const Axis& x_axis, const Axis& y_axis, const Values& x,
               const std::vector<Variant>& found, std::size_t year) {
    constexpr std::size_t kMostLines = 8;
    if (found.size() < 2 || found.size() > kMostLines) return false;
    Chart chart(title, x_axis, y_axis);
    for (std::size_t i = 0; i < found.size(); ++i) {
      const Lines& lines = found[i].by_year[year];
      if (std::count(lines.begin(), lines.end(), lines[0]) != std::ssize(lines)) return false;
      Style style = series_style(i, groups_name(model_, found[i].groups));
      if (found[i].groups.front() >= model_.areas) style.dash = "5 3";
      chart.line(x, lines[0], style);
    }
    gallery_.figures += figure(title, chart.render());
    return true;
  }

  /// Groups and years that are alike share a figure, and the rest share a scale.
  void add(const std::string& title, const Axis& x_axis, Axis y_axis, const Values& x,
           const std::vector<int>& years, const Curve& curve, double divide) {
    const std::vector<Variant> found = variants(years, x.size(), curve);
    const Values all_years = calendar_years(model_, 0, model_.years());
    const auto is_steady = [](const Variant& variant) {
      const std::vector<Lines>& each = variant.by_year;
      return std::count(each.begin(), each.end(), each[0]) == std::ssize(each);
    };
    const auto dated = [&](const std::string& name, bool steady, std::size_t i) {
      if (years.size() == 1) return name;
      if (!steady) return fmt::format("{}, {}", name, all_years[years[i]]);
      return fmt::format("{}, alike in {}, {} and {}", name, all_years[years[0]],
                         all_years[years[1]], all_years[years[2]]);
    };
    const bool all_steady = std::all_of(found.begin(), found.end(), is_steady);
    std::vector<bool> shown(years.size());
    for (std::size_t i = 0; i < (all_steady ? 1 : years.size()); ++i) {
      shown[i] = overlay(dated(qualified(model_, title, fleet_), all_steady, i), x_axis, y_axis, x,
                         found, i);
    }
    if (all_steady && shown[0]) return;
    for (const Variant& variant : found) {
      std::string name = qualified(model_, title, fleet_);
      if (found.size() > 1) name += " (" + groups_name(model_, variant.groups) + ")";
      Values all;
      for (const Lines& lines : variant.by_year) {
        for (const Values& line : lines) all.insert(all.end(), line.begin(), line.end());
      }
      const bool steady = is_steady(variant);
      if (!varies(all)) {
        gallery_.sentences.emplace_back(
            fmt::format("{}: {} is {} ({}) throughout, in the marked simulations.", name,
                        y_axis.title, number(all.front()), y_axis.unit));
        continue;
      }
      if (!steady) y_axis.high = 1.04 * *std::max_element(all.begin(), all.end());
      for (std::size_t i = 0; i < (steady ? 1 : years.size()); ++i) {
        if (shown[i] && !steady) continue;
        const std::string full = dated(name, steady, i);
        gallery_.figures +=
            figure(full, marked_curves(full, x_axis, y_axis, x, variant.by_year[i], divide));
      }
      y_axis.high.reset();
    }
  }

  const Portrait& portrait_;
  const om::Model& model_;
  int fleet_;
  Gallery& gallery_;
};

template <class Function>
Values at_each_length(const om::World& world, const Function& function) {
  Values values = drawn_lengths(world.model).midpoints;
  std::transform(values.begin(), values.end(), values.begin(), function);
  return values;
}

Values mortality_at_age(const om::World& world, int year, int g) {
  Values m = world.biology.growth(year, g).m_shape;
  for (double& value : m) value *= world.biology.m(year, g);
  return m;
}

/// M at the age whose mean length is the first to reach each length, or else at the oldest age.
Values mortality_at_length(const om::World& world, int year, int g) {
  const Values m = mortality_at_age(world, year, g);
  const om::AtAge& lengths = world.biology.growth(year, g).length;
  return at_each_length(world, [&](double length) {
    const auto oldest = lengths.begin() + world.model.ages - 1;
    return m[std::lower_bound(lengths.begin(), oldest, length) - lengths.begin()];
  });
}

void add_biology(const Subject& study, Key key, Curves& curves) {
  const auto of_growth = [](om::AtAge om::Growth::*member) {
    return
        [member](const om::World& w, int year, int g) { return w.biology.growth(year, g).*member; };
  };
  if (key == Key::Msd) {
    curves.at_age("Mortality", {"M", "per year", 0.0}, mortality_at_age);
    curves.at_length("Mortality", {"M", "per year", 0.0}, mortality_at_length);
  } else if (key == Key::Linfsd) {
    curves.at_age("Length", {"Mean length", unit_in(study, "length"), 0.0},
                  of_growth(&om::Growth::length));
  } else if (key == Key::a) {
    curves.at_age("Weight", {"Weight", unit_in(study, "weight"), 0.0},
                  of_growth(&om::Growth::weight));
  } else if (key == Key::age_mature) {
    curves.at_age("Maturity", {"Mature", "share", 0.0}, of_growth(&om::Growth::maturity));
  } else if (key == Key::L50) {
    curves.at_age("Maturity", {"Mature", "share", 0.0}, of_growth(&om::Growth::maturity));
    if (curves.states(om::AgeArray::Fec_age))
      curves.at_age("Spawning output", {"Per fish", "unit of SSB", 0.0},
                    of_growth(&om::Growth::eggs));
    if (!study.model.parameters[Key::L50].is_set()) return;
    curves.at_length("Maturity", {"Mature", "share", 0.0}, [](const om::World& w, int year, int g) {
      const om::LifeHistory& life = w.biology.growth(year, g).life;
      return at_each_length(w, [&](double l) { return om::logistic(l, life.l50, life.l95); });
    });
  }
}

void add_fishing(const om::Model& model, Key key, int fleet, Curves& curves) {
  const auto of_gear = [fleet](Values om::Gear::*member) {
    return [=](const om::World& w, int year, int g) {
      return w.fleets[fleet].gear.at(year, g).*member;
    };
  };
  const auto at_length = [fleet](om::Gear::AtLength om::Gear::*member) {
    return [=](const om::World& w, int year, int g) {
      om::Gear gear;
      gear.set_curves(w.fleets[fleet].gear.at(year, g).recipe, drawn_lengths(w.model));
      return *(gear.*member);
    };
  };
  if (key == Key::Esd) {
    curves.by_year("Historical effort", {"Effort", "relative", 0.0}, om::Span::history,
                   [=](const om::World& w, int, int) { return w.fleets[fleet].effort; });
  } else if (key == Key::qcv) {
    curves.by_year("Future catchability", {"q / historical q", "ratio"}, om::Span::projection,
                   [=](const om::World& w, int, int) { return w.fleets[fleet].catchability; });
  } else if (key == Key::L5 || key == Key::SL50 || key == Key::SelYears) {
    const Axis y{"Selected", "share", 0.0};
    if (!curves.states(om::AgeArray::V))
      curves.at_length("Selectivity", y, at_length(&om::Gear::selectivity_at_length));
    curves.at_age("Selectivity", y, of_gear(&om::Gear::selected));
  } else if (key == Key::LR5) {
    const bool is_given = curves.states(om::AgeArray::retA);
    if (!is_given)
      curves.at_length("Retention", {"Retained, before DR", "share", 0.0},
                       at_length(&om::Gear::retention_at_length));
    const auto is_stated = [&](Key other) {
      const om::Parameter& parameter = parameters_of(model, fleet)[other];
      return parameter.stated || !parameter.given.empty();
    };
    constexpr std::array kDiscarding{Key::LR5, Key::LFR, Key::Rmaxlen, Key::DR};
    if (!is_given && std::none_of(kDiscarding.begin(), kDiscarding.end(), is_stated))
      return;  // All is kept.
    curves.at_age("Retention", {"Selected and kept", "share", 0.0}, of_gear(&om::Gear::kept));
    curves.at_age("Removals", {"Kept or killed as discards", "share", 0.0},
                  of_gear(&om::Gear::dead));
  }
}

}  // namespace

void add_curves(const Portrait& portrait, Key key, int fleet, Gallery& gallery) {
  Curves curves(portrait, fleet, gallery);
  for (const YearlySeries& yearly : kYearlySeries) {
    if (yearly.beside != key) continue;

    const bool by_group = om::declaration(key).section == om::Section::stock;
    curves.by_year(yearly.title, {yearly.quantity, unit_in(portrait.study, yearly.unit)},
                   om::declaration(yearly.series).span, [&](const om::World& world, int, int g) {
                     Values values =
                         yearly.series == Series::Perr_y
                             ? world.recruitment
                             : om::draw_series(world.draws, yearly.series, by_group ? g : 0);
                     for (int y = 0; yearly.series == Series::Marray && y < std::ssize(values); ++y)
                       values[y] = world.biology.m(y, g);  // It may be from M_ageArray.
                     const double bias = yearly.bias == Key::count ? 1.0 : world.draws(yearly.bias);
                     for (double& value : values) value *= bias;
                     return values;
                   });
  }
  add_biology(portrait.study, key, curves);
  add_fishing(portrait.study.model, key, fleet, curves);
  if (key == Key::MPA) gallery.figures += open_ground(portrait, fleet);
  if (key == Key::beta) gallery.figures += index_examples(portrait);
}

}  // namespace seamark::report::describe
