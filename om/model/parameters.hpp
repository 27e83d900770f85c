// Every key of an operating model, declared once. Validation, draws, the manual and the reports
// all read these declarations.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace seamark::om {

/// The names are DLMtool's (Carruthers and Hordyk 2018), and are spelled as in a study file.
// clang-format off
enum class Key {
  // stock
  maxage, plusgroup, R0, M, Msd, Mgrad, Mexp, M_age_lower, M_age_upper,
  h, SRrel, SR_break, SR_zfrac, SR_shape, depensation, SSB0, spawn_time_frac,
  Perr, AC, Perr_from, Perr_corrected, Perr_resample, Perr_block, Period, Amplitude, recgrad,
  Linf, K, t0, LenCV, Ksd, Linfsd, Kgrad, Linfgrad,
  L50, L50_95, age_mature, D, Fdisc, a, b, sexes, female_share, areas,
  Size_area_1, Frac_area_1, Prob_staying,
  recruit_share, recruit_share_sd, recruit_share_AC, recruit_share_from, area_size, movement,
  MSY_years,
  // fleet
  nyears, CurrentYr, Spat_targ, pulse, observed, catches, Finit, EffYears, EffLower, EffUpper, Esd,
  q, qinc, qcv, saturation, L5, LFS, Vmaxlen, isRel,
  SelYears, L5Lower, L5Upper, LFSLower, LFSUpper, VmaxLower, VmaxUpper,
  SL50, SL95, dome_weight, dome_peak, dome_width, sel_scale,
  sel_vary_from, sel_shift_mean, sel_shift_sd, sel_shift_AC,
  sel_small_median, sel_small_sd, sel_small_AC, sel_small_length, sel_kink_length,
  LR5, LFR, Rmaxlen, DR, MPA, catch_share, tac_share, tac_split, MSY_mix,
  // obs
  Cobs, Cbiascv, CAA_nsamp, CAA_ESS, CAL_nsamp, CAL_ESS, CAL_bins, Iobs, Btobs, Btbiascv, beta,
  LenMbiascv, Mbiascv, Kbiascv, t0biascv, Linfbiascv, LFCbiascv, LFSbiascv, FMSY_Mbiascv,
  BMSY_B0biascv, Irefbiascv, Crefbiascv, Brefbiascv, Dbiascv, Dobs, hbiascv, Recbiascv,
  sigmaRbiascv, Eobs, Ebiascv,
  // obs: lasting biases, drawn from the CVs above
  Cbias, Btbias, LenMbias, Mbias, Kbias, t0bias, Linfbias, LFCbias, LFSbias, FMSY_Mbias,
  BMSY_B0bias, Irefbias, Crefbias, Brefbias, Dbias, hbias, sigmaRbias, Ebias,
  // imp
  TACFrac, TACSD, TAEFrac, TAESD, SizeLimFrac, SizeLimSD,
  count
};

/// Yearly draws, which `cpars` can replace with one row per simulation.
enum class Series {
  Perr_y, Marray, Linfarray, Karray, Find, qvar, TAC_y, E_y, SizeLim_y,
  Cerr_y, Eerr_y, Ierr_y, SpIerr_y, VIerr_y, CPUEerr_y, Recerr_y, Derr_y, Aerr_y,
  count
};
// clang-format on

inline constexpr auto kKeyCount = static_cast<std::size_t>(Key::count);
inline constexpr auto kSeriesCount = static_cast<std::size_t>(Series::count);

enum class Section { stock, fleet, obs, imp };

enum class Kind {
  drawn,      ///< A number or a distribution, drawn once per simulation. A pair is uniform.
  log_drawn,  ///< The same, but a pair is uniform on the log scale.
  bias,       ///< Drawn from the CV named by `spread`. Only `cpars` can give it.
  integer,    ///< One whole number for all simulations.
  flag,       ///< true or false, held as 1 or 0.
  list,       ///< A list of numbers for all simulations.
  matrix,     ///< A row of numbers for each area, held row after row.
  table,      ///< A file with a row for each historical year, held row after row.
};

/// The values that a key may take. Either end may be infinite.
struct Bounds {
  double low;
  double high;
  bool low_excluded = false;
  bool high_excluded = false;

  [[nodiscard]] constexpr bool holds(double value) const {
    return (low_excluded ? value > low : value >= low) &&
           (high_excluded ? value < high : value <= high);
  }
};

struct Declaration {
  Key key;
  std::string_view name;
  Section section;
  std::string_view topic;  ///< A heading shared with its neighbours, such as "Growth".
  Kind kind;
  std::string_view meaning;
  std::string_view unit;  ///< Empty for a pure number.
  Bounds bounds;
  bool required = false;
  std::optional<double> fallback;  ///< The default. Without one, an omitted key stays unset.
  Key spread = Key::count;         ///< For a bias, the key of its CV.
};

/// The years that a series covers.
enum class Span {
  history,        ///< nyears
  projection,     ///< proyears
  all_years,      ///< nyears + proyears
  ages_and_years  ///< maxage + nyears + proyears
};

struct SeriesDeclaration {
  Series series;
  std::string_view name;
  Span span;
  std::string_view meaning;
  Bounds bounds;
};

/// All declarations, in the order of their enumerations.
[[nodiscard]] std::span<const Declaration> declarations();
[[nodiscard]] std::span<const SeriesDeclaration> series_declarations();

[[nodiscard]] inline const Declaration& declaration(Key key) {
  return declarations()[static_cast<std::size_t>(key)];
}
[[nodiscard]] inline const SeriesDeclaration& declaration(Series series) {
  return series_declarations()[static_cast<std::size_t>(series)];
}

/// Whether a key's value may differ between the sexes, and between areas.
[[nodiscard]] bool varies_by_sex(Key key);
[[nodiscard]] bool varies_by_area(Key key);

/// "stock", "fleet", "obs" or "imp".
[[nodiscard]] std::string_view section_name(Section section);

}  // namespace seamark::om
