#include "om/parameters.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace seamark::om {
namespace {
namespace declared {

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr Bounds kAny{-kEndless, kEndless};
constexpr Bounds kPositive{0, kEndless, true};
constexpr Bounds kNotNegative{0, kEndless};
constexpr Bounds kShare{0, 1};
constexpr Bounds kOpenShare{0, 1, true, true};
constexpr Bounds kSampleSize{0, 1e9};
constexpr bool kRequired = true;

using enum Section;
using enum Kind;

// Each entry: key, name, section, topic, kind; meaning; unit, bounds, required, default, spread.
// clang-format off
constexpr std::array<Declaration, kKeyCount> kKeys{{
    {Key::maxage, "maxage", stock, "Age and mortality", integer,
     "The oldest age. Ages run from 0.",
     "years", {1, 500}, kRequired},
    {Key::plusgroup, "plusgroup", stock, "Age and mortality", flag,
     "Whether fish stay in the oldest age, rather than die on leaving it.",
     "", kShare, false, 1},
    {Key::R0, "R0", stock, "Age and mortality", drawn,
     "Recruits at age 0 in the unfished stock. It sets the scale of biomass and catch. "
     "Omit it to have it solved for D from a catch history.",
     "number", kPositive, kRequired},
    {Key::M, "M", stock, "Age and mortality", drawn,
     "The instantaneous rate of natural mortality, at all ages.",
     "per year", kPositive, kRequired},
    {Key::Msd, "Msd", stock, "Age and mortality", drawn,
     "Yearly variation in M, as a standard deviation of its logarithm.",
     "", kNotNegative, false, 0},

    {Key::h, "h", stock, "Recruitment", drawn,
     "Steepness: the share of R0 produced at a fifth of unfished spawning biomass. At most 1 "
     "for Beverton-Holt.",
     "", {0.2, kEndless, true}, kRequired},
    {Key::SRrel, "SRrel", stock, "Recruitment", integer,
     "The stock-recruit curve: 1 for Beverton-Holt, 2 for Ricker.",
     "", {1, 2}, false, 1},
    {Key::SSB0, "SSB0", stock, "Recruitment", drawn,
     "Unfished spawning biomass, as a way to set the scale in place of R0.",
     "weight", kPositive},
    {Key::Perr, "Perr", stock, "Recruitment", drawn,
     "Yearly variation in recruitment, as a standard deviation of its logarithm.",
     "", kNotNegative, kRequired},
    {Key::AC, "AC", stock, "Recruitment", drawn,
     "The correlation of one year's log recruitment deviation with the next.",
     "", {-1, 1, true, true}, false, 0},
    {Key::Perr_from, "Perr_from", stock, "Recruitment", integer,
     "The first calendar year whose recruitment varies. If omitted, all do, and the ages of "
     "the first year too.",
     "year", {0, 99999}},
    {Key::Perr_corrected, "Perr_corrected", stock, "Recruitment", flag,
     "Whether recruitment deviations have a mean of 1. If false, their median is 1.",
     "", kShare, false, 1},

    {Key::Linf, "Linf", stock, "Growth", drawn,
     "The mean length that the von Bertalanffy curve approaches.",
     "length", kPositive, kRequired},
    {Key::K, "K", stock, "Growth", drawn,
     "How fast length approaches Linf.",
     "per year", kPositive, kRequired},
    {Key::t0, "t0", stock, "Growth", drawn,
     "The age at which the growth curve passes through zero length.",
     "years", kAny, kRequired},
    {Key::LenCV, "LenCV", stock, "Growth", drawn,
     "The CV of length among fish of one age.",
     "", kPositive, false, 0.1},
    {Key::Ksd, "Ksd", stock, "Growth", drawn,
     "Yearly variation in K, as a standard deviation of its logarithm.",
     "", kNotNegative, false, 0},
    {Key::Linfsd, "Linfsd", stock, "Growth", drawn,
     "Yearly variation in Linf, as a standard deviation of its logarithm.",
     "", kNotNegative, false, 0},

    {Key::L50, "L50", stock, "Maturity", drawn,
     "The length at which half are mature. It must be below 0.95 Linf.",
     "length", kPositive, kRequired},
    {Key::L50_95, "L50_95", stock, "Maturity", drawn,
     "The further growth from L50 until 95% are mature.",
     "length", kPositive, kRequired},
    {Key::age_mature, "age_mature", stock, "Maturity", drawn,
     "The age from which all are mature, in place of L50 and L50_95.",
     "years", kPositive},

    {Key::D, "D", stock, "Depletion and discards", drawn,
     "Spawning biomass in the last historical year, as a share of unfished. Not needed if q is "
     "given.",
     "", kPositive, kRequired},
    {Key::Fdisc, "Fdisc", stock, "Depletion and discards", drawn,
     "The share of discarded fish that die.",
     "", kShare, false, 0},

    {Key::a, "a", stock, "Weight", drawn,
     "The factor in weight = a length^b.",
     "weight", kPositive, kRequired},
    {Key::b, "b", stock, "Weight", drawn,
     "The exponent in weight = a length^b.",
     "", kPositive, kRequired},

    {Key::sexes, "sexes", stock, "Sexes and areas", integer,
     "With 2, half of the recruits are female, and only females count as spawning biomass.",
     "", {1, 2}, false, 1},
    {Key::areas, "areas", stock, "Sexes and areas", integer,
     "The number of areas. With more than 2, give recruit_share.",
     "", {1, 64}, false, 2},

    {Key::Size_area_1, "Size_area_1", stock, "Areas", drawn,
     "The share of the habitat that lies in area 1.",
     "", kOpenShare, false, 0.5},
    {Key::Frac_area_1, "Frac_area_1", stock, "Areas", drawn,
     "The share of recruits, and of the unfished stock, in area 1.",
     "", kOpenShare, false, 0.5},
    {Key::Prob_staying, "Prob_staying", stock, "Areas", drawn,
     "The chance that a fish in area 1 is still there a year later.",
     "", kShare, false, 0.5},
    {Key::recruit_share, "recruit_share", stock, "Areas", list,
     "Each area's share of the recruits, in place of Size_area_1, Frac_area_1 and "
     "Prob_staying. They add up to 1.",
     "", {0, 1, true}},
    {Key::recruit_share_sd, "recruit_share_sd", stock, "Areas", drawn,
     "Yearly variation in each area's share of the recruits, as a standard deviation of its "
     "logarithm. The shares are then scaled to add up to 1.",
     "", kNotNegative, false, 0},
    {Key::recruit_share_AC, "recruit_share_AC", stock, "Areas", drawn,
     "The correlation of that variation from one year to the next.",
     "", {-1, 1, true, true}, false, 0},
    {Key::recruit_share_from, "recruit_share_from", stock, "Areas", integer,
     "The first calendar year in which the shares vary. If omitted, they always do.",
     "year", {0, 99999}},
    {Key::area_size, "area_size", stock, "Areas", list,
     "With recruit_share, each area's share of the habitat. If omitted, it is recruit_share.",
     "", {0, 1, true}},
    {Key::movement, "movement", stock, "Areas", matrix,
     "Row i gives the shares of the survivors in area i that are in each area a year later. "
     "With recruit_share and no movement, all stay.",
     "", kShare},

    {Key::nyears, "nyears", fleet, "History", integer,
     "The length of the history, which starts unfished.",
     "years", {2, 2000}, kRequired},
    {Key::CurrentYr, "CurrentYr", fleet, "History", integer,
     "The calendar year of the last historical year.",
     "year", {0, 9999}, kRequired},
    {Key::Spat_targ, "Spat_targ", fleet, "History", drawn,
     "Effort goes to each area in proportion to its vulnerable biomass raised to this power.",
     "", {-10, 10}, false, 1},
    {Key::pulse, "pulse", fleet, "History", flag,
     "Whether it fishes all at once at mid-year, rather than through the year.",
     "", kShare, false, 0},
    {Key::catches, "catch", fleet, "History", table,
     "Landings in each historical year, in all or by area, from a CSV file. They drive the "
     "history in place of effort.",
     "weight", kNotNegative},

    {Key::EffYears, "EffYears", fleet, "Historical effort", list,
     "Rising times at which effort is known: calendar years, positions or fractions. The first "
     "and last fall on the ends of the history. Not needed if cpars has Find.",
     "", kAny, kRequired},
    {Key::EffLower, "EffLower", fleet, "Historical effort", list,
     "The least relative effort at each of EffYears.",
     "", kNotNegative, kRequired},
    {Key::EffUpper, "EffUpper", fleet, "Historical effort", list,
     "The greatest relative effort at each of EffYears.",
     "", kNotNegative, kRequired},
    {Key::Esd, "Esd", fleet, "Historical effort", drawn,
     "Yearly variation in historical effort, as a standard deviation of its logarithm.",
     "", kNotNegative, false, 0},

    {Key::q, "q", fleet, "Catchability", drawn,
     "Fishing mortality per unit of relative effort. If omitted, it is solved so that "
     "depletion equals D.",
     "per year", kNotNegative},
    {Key::qinc, "qinc", fleet, "Catchability", drawn,
     "The trend in catchability during the projection.",
     "% per year", {-100, 100, true}, false, 0},
    {Key::qcv, "qcv", fleet, "Catchability", drawn,
     "Yearly variation in projected catchability, as a standard deviation of its logarithm.",
     "", kNotNegative, false, 0},
    {Key::saturation, "saturation", fleet, "Catchability", drawn,
     "Effort saturation: CPUE is divided by 1 + E/E*, and this is E/E* in each area in the "
     "last historical year.",
     "", kNotNegative, false, 0},

    {Key::L5, "L5", fleet, "Selectivity", drawn,
     "The smallest length at which the gear selects 5%.",
     "length", kNotNegative, kRequired},
    {Key::LFS, "LFS", fleet, "Selectivity", drawn,
     "The length at which the gear selects fully.",
     "length", kNotNegative, kRequired},
    {Key::Vmaxlen, "Vmaxlen", fleet, "Selectivity", drawn,
     "Selectivity at Linf. Below 1, the curve is a dome.",
     "", kShare, false, 1},
    {Key::isRel, "isRel", fleet, "Selectivity", flag,
     "Whether L5, LFS, LR5 and LFR are multiples of L50.",
     "", kShare, false, 0},

    {Key::SL50, "SL50", fleet, "Logistic selectivity", drawn,
     "The length at 50% on a logistic curve, in place of L5, LFS and Vmaxlen.",
     "length", kNotNegative},
    {Key::SL95, "SL95", fleet, "Logistic selectivity", drawn,
     "The length at 95% on that curve. If it equals SL50, the curve is a step.",
     "length", kNotNegative},
    {Key::dome_weight, "dome_weight", fleet, "Logistic selectivity", drawn,
     "The share of selectivity that comes from a bell curve, the rest being logistic.",
     "", kShare, false, 0},
    {Key::dome_peak, "dome_peak", fleet, "Logistic selectivity", drawn,
     "The length at the bell's peak.",
     "length", kNotNegative},
    {Key::dome_width, "dome_width", fleet, "Logistic selectivity", drawn,
     "The distance from the peak at which the bell has fallen to 1/e.",
     "length", kPositive},
    {Key::sel_scale, "sel_scale", fleet, "Logistic selectivity", drawn,
     "A multiplier on any selectivity curve, such as that of females relative to males.",
     "", kNotNegative, false, 1},

    {Key::sel_vary_from, "sel_vary_from", fleet, "Varying selectivity", integer,
     "The first calendar year in which selectivity varies. If omitted, it always does.",
     "year", {0, 99999}},
    {Key::sel_shift_mean, "sel_shift_mean", fleet, "Varying selectivity", drawn,
     "The mean of a yearly shift of selectivity toward larger lengths. A bell curve stays in "
     "place.",
     "length", kAny, false, 0},
    {Key::sel_shift_sd, "sel_shift_sd", fleet, "Varying selectivity", drawn,
     "The standard deviation of that shift, which each sex and area draws apart.",
     "length", kNotNegative, false, 0},
    {Key::sel_shift_AC, "sel_shift_AC", fleet, "Varying selectivity", drawn,
     "The correlation of the shift from one year to the next.",
     "", {-1, 1, true, true}, false, 0},
    {Key::sel_small_median, "sel_small_median", fleet, "Varying selectivity", drawn,
     "The median of a yearly multiplier on the selectivity of small animals.",
     "", kPositive, false, 1},
    {Key::sel_small_sd, "sel_small_sd", fleet, "Varying selectivity", drawn,
     "The standard deviation of that multiplier's logarithm, which each sex and area draws "
     "apart.",
     "", kNotNegative, false, 0},
    {Key::sel_small_AC, "sel_small_AC", fleet, "Varying selectivity", drawn,
     "The correlation of its logarithm from one year to the next.",
     "", {-1, 1, true, true}, false, 0},
    {Key::sel_small_length, "sel_small_length", fleet, "Varying selectivity", drawn,
     "The length up to which the multiplier applies in full.",
     "length", kNotNegative},
    {Key::sel_kink_length, "sel_kink_length", fleet, "Varying selectivity", drawn,
     "The length by which it has faded, in a straight line, to 1.",
     "length", kNotNegative},

    {Key::LR5, "LR5", fleet, "Retention", drawn,
     "The smallest length at which 5% of the fish caught are kept.",
     "length", kNotNegative, false, 0},
    {Key::LFR, "LFR", fleet, "Retention", drawn,
     "The length at which retention is full.",
     "length", kNotNegative, false, 0},
    {Key::Rmaxlen, "Rmaxlen", fleet, "Retention", drawn,
     "Retention at Linf.",
     "", kShare, false, 1},
    {Key::DR, "DR", fleet, "Retention", drawn,
     "The share of the catch that is discarded whatever its length.",
     "", kShare, false, 0},

    {Key::MPA, "MPA", fleet, "Closures", flag,
     "Whether area 1 is closed from the first year. Entries of closures replace it from their "
     "years on.",
     "", kShare, false, 0},

    {Key::catch_share, "catch_share", fleet, "Shares", drawn,
     "With several fleets driven by effort, this one's share of their landings over the last "
     "five historical years. Its q is solved for that. Give it for all but one.",
     "", kOpenShare},
    {Key::tac_share, "tac_share", fleet, "Shares", drawn,
     "With several fleets, this one's share of a TAC. Fleets without one share the rest as "
     "they shared the landings of the last five historical years.",
     "", kShare},
    {Key::tac_split, "tac_split", fleet, "Shares", list,
     "Each area's share of its TAC. If omitted, a catch history by area gives the shares of "
     "its last five years; otherwise the fleet goes where it likes.",
     "", kShare},

    {Key::Cobs, "Cobs", obs, "Catch", drawn,
     "The CV of yearly error in reported catch.",
     "", kNotNegative, false, 0},
    {Key::Cbiascv, "Cbiascv", obs, "Catch", drawn,
     "The CV of the lasting bias in reported catch.",
     "", kNotNegative, false, 0},

    {Key::CAA_nsamp, "CAA_nsamp", obs, "Compositions", drawn,
     "The number aged each year.",
     "fish", kSampleSize, false, 0},
    {Key::CAA_ESS, "CAA_ESS", obs, "Compositions", drawn,
     "The effective size of the age sample. If omitted, it equals CAA_nsamp.",
     "fish", kSampleSize},
    {Key::CAL_nsamp, "CAL_nsamp", obs, "Compositions", drawn,
     "The number measured each year.",
     "fish", kSampleSize, false, 0},
    {Key::CAL_ESS, "CAL_ESS", obs, "Compositions", drawn,
     "The effective size of the length sample. If omitted, it equals CAL_nsamp.",
     "fish", kSampleSize},
    {Key::CAL_bins, "CAL_bins", obs, "Compositions", list,
     "Rising edges of the length bins, which selectivity uses too. If omitted, about 33 bins "
     "reach Linf (1 + 2 LenCV) at the upper bounds.",
     "length", kNotNegative},

    {Key::Iobs, "Iobs", obs, "Abundance", drawn,
     "The CV of yearly error in the indices and CPUE.",
     "", kNotNegative, false, 0},
    {Key::Btobs, "Btobs", obs, "Abundance", drawn,
     "The CV of yearly error in the estimate of vulnerable biomass.",
     "", kNotNegative, false, 0},
    {Key::Btbiascv, "Btbiascv", obs, "Abundance", drawn,
     "The CV of the lasting bias in the estimate of vulnerable biomass.",
     "", kNotNegative, false, 0},
    {Key::beta, "beta", obs, "Abundance", log_drawn,
     "An index follows biomass raised to this power: below 1 it is hyperstable. A pair is "
     "uniform on the log scale.",
     "", kNotNegative, false, 1},

    {Key::LenMbiascv, "LenMbiascv", obs, "Life history", drawn,
     "The CV of the lasting bias in L50.",
     "", kNotNegative, false, 0},
    {Key::Mbiascv, "Mbiascv", obs, "Life history", drawn,
     "The CV of the lasting bias in M.",
     "", kNotNegative, false, 0},
    {Key::Kbiascv, "Kbiascv", obs, "Life history", drawn,
     "The CV of the lasting bias in K.",
     "", kNotNegative, false, 0},
    {Key::t0biascv, "t0biascv", obs, "Life history", drawn,
     "The standard deviation of the lasting error added to t0.",
     "years", kNotNegative, false, 0},
    {Key::Linfbiascv, "Linfbiascv", obs, "Life history", drawn,
     "The CV of the lasting bias in Linf.",
     "", kNotNegative, false, 0},
    {Key::LFCbiascv, "LFCbiascv", obs, "Life history", drawn,
     "The CV of the lasting bias in the length at first capture.",
     "", kNotNegative, false, 0},
    {Key::LFSbiascv, "LFSbiascv", obs, "Life history", drawn,
     "The CV of the lasting bias in the length at full selection.",
     "", kNotNegative, false, 0},

    {Key::FMSY_Mbiascv, "FMSY_Mbiascv", obs, "Targets", drawn,
     "The CV of the lasting bias in FMSY/M.",
     "", kNotNegative, false, 0},
    {Key::BMSY_B0biascv, "BMSY_B0biascv", obs, "Targets", drawn,
     "The CV of the lasting bias in BMSY/B0.",
     "", kNotNegative, false, 0},
    {Key::Irefbiascv, "Irefbiascv", obs, "Targets", drawn,
     "The CV of the lasting bias in the target index.",
     "", kNotNegative, false, 0},
    {Key::Crefbiascv, "Crefbiascv", obs, "Targets", drawn,
     "The CV of the lasting bias in the target catch.",
     "", kNotNegative, false, 0},
    {Key::Brefbiascv, "Brefbiascv", obs, "Targets", drawn,
     "The CV of the lasting bias in the target biomass.",
     "", kNotNegative, false, 0},

    {Key::Dbiascv, "Dbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of the lasting bias in the estimate of depletion.",
     "", kNotNegative, false, 0},
    {Key::Dobs, "Dobs", obs, "Depletion and recruitment", drawn,
     "The CV of yearly error in the estimate of depletion.",
     "", kNotNegative, false, 0},
    {Key::hbiascv, "hbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of the lasting bias in steepness.",
     "", kNotNegative, false, 0},
    {Key::Recbiascv, "Recbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of yearly error in the recruitment index.",
     "", kNotNegative, false, 0},
    {Key::sigmaRbiascv, "sigmaRbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of the lasting bias in the estimate of Perr.",
     "", kNotNegative, false, 0},

    {Key::Eobs, "Eobs", obs, "Effort", drawn,
     "The CV of yearly error in reported effort.",
     "", kNotNegative, false, 0},
    {Key::Ebiascv, "Ebiascv", obs, "Effort", drawn,
     "The CV of the lasting bias in reported effort.",
     "", kNotNegative, false, 0},

    {Key::Cbias, "Cbias", obs, "Lasting biases", bias,
     "The lasting multiplier on reported catch.",
     "", kPositive, false, {}, Key::Cbiascv},
    {Key::Btbias, "Btbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the estimate of vulnerable biomass.",
     "", kPositive, false, {}, Key::Btbiascv},
    {Key::LenMbias, "LenMbias", obs, "Lasting biases", bias,
     "The lasting multiplier on L50.",
     "", kPositive, false, {}, Key::LenMbiascv},
    {Key::Mbias, "Mbias", obs, "Lasting biases", bias,
     "The lasting multiplier on M.",
     "", kPositive, false, {}, Key::Mbiascv},
    {Key::Kbias, "Kbias", obs, "Lasting biases", bias,
     "The lasting multiplier on K.",
     "", kPositive, false, {}, Key::Kbiascv},
    {Key::t0bias, "t0bias", obs, "Lasting biases", bias,
     "The lasting error added to t0.",
     "years", kAny, false, {}, Key::t0biascv},
    {Key::Linfbias, "Linfbias", obs, "Lasting biases", bias,
     "The lasting multiplier on Linf.",
     "", kPositive, false, {}, Key::Linfbiascv},
    {Key::LFCbias, "LFCbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the length at first capture.",
     "", kPositive, false, {}, Key::LFCbiascv},
    {Key::LFSbias, "LFSbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the length at full selection.",
     "", kPositive, false, {}, Key::LFSbiascv},
    {Key::FMSY_Mbias, "FMSY_Mbias", obs, "Lasting biases", bias,
     "The lasting multiplier on FMSY/M.",
     "", kPositive, false, {}, Key::FMSY_Mbiascv},
    {Key::BMSY_B0bias, "BMSY_B0bias", obs, "Lasting biases", bias,
     "The lasting multiplier on BMSY/B0.",
     "", kPositive, false, {}, Key::BMSY_B0biascv},
    {Key::Irefbias, "Irefbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the target index.",
     "", kPositive, false, {}, Key::Irefbiascv},
    {Key::Crefbias, "Crefbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the target catch.",
     "", kPositive, false, {}, Key::Crefbiascv},
    {Key::Brefbias, "Brefbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the target biomass.",
     "", kPositive, false, {}, Key::Brefbiascv},
    {Key::Dbias, "Dbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the estimate of depletion.",
     "", kPositive, false, {}, Key::Dbiascv},
    {Key::hbias, "hbias", obs, "Lasting biases", bias,
     "The lasting multiplier on steepness.",
     "", kPositive, false, {}, Key::hbiascv},
    {Key::sigmaRbias, "sigmaRbias", obs, "Lasting biases", bias,
     "The lasting multiplier on the estimate of Perr.",
     "", kPositive, false, {}, Key::sigmaRbiascv},
    {Key::Ebias, "Ebias", obs, "Lasting biases", bias,
     "The lasting multiplier on reported effort.",
     "", kPositive, false, {}, Key::Ebiascv},

    {Key::TACFrac, "TACFrac", imp, "Following advice", drawn,
     "The mean ratio of the catch sought to the TAC.",
     "", kPositive, false, 1},
    {Key::TACSD, "TACSD", imp, "Following advice", drawn,
     "The standard deviation of that catch ratio between years.",
     "", kNotNegative, false, 0},
    {Key::TAEFrac, "TAEFrac", imp, "Following advice", drawn,
     "The mean ratio of effort to advised effort.",
     "", kPositive, false, 1},
    {Key::TAESD, "TAESD", imp, "Following advice", drawn,
     "The standard deviation of that effort ratio between years.",
     "", kNotNegative, false, 0},
    {Key::SizeLimFrac, "SizeLimFrac", imp, "Following advice", drawn,
     "The mean ratio of the size limit in practice to the advised one.",
     "", kPositive, false, 1},
    {Key::SizeLimSD, "SizeLimSD", imp, "Following advice", drawn,
     "The standard deviation of that size ratio between years.",
     "", kNotNegative, false, 0},
}};

constexpr std::array<SeriesDeclaration, kSeriesCount> kSeries{{
    {Series::Perr_y, "Perr_y", Span::ages_and_years,
     "Multipliers on recruitment. The first maxage shape the first year, oldest age first.",
     kPositive},
    {Series::Marray, "Marray", Span::all_years,
     "M in each year.",
     kPositive},
    {Series::Linfarray, "Linfarray", Span::all_years,
     "Linf in each year.",
     kPositive},
    {Series::Karray, "Karray", Span::all_years,
     "K in each year.",
     kPositive},
    {Series::Find, "Find", Span::history,
     "Relative effort in each historical year.",
     kNotNegative},
    {Series::qvar, "qvar", Span::projection,
     "Multipliers on catchability, on top of the trend qinc.",
     kPositive},
    {Series::TAC_y, "TAC_y", Span::projection,
     "The ratio of the catch sought to the TAC.",
     kNotNegative},
    {Series::E_y, "E_y", Span::projection,
     "The ratio of effort to advised effort.",
     kNotNegative},
    {Series::SizeLim_y, "SizeLim_y", Span::projection,
     "The ratio of the size limit in practice to the advised one.",
     kPositive},
    {Series::Cerr_y, "Cerr_y", Span::all_years,
     "Yearly multipliers on reported catch, apart from its lasting bias.",
     kPositive},
    {Series::Eerr_y, "Eerr_y", Span::all_years,
     "Yearly multipliers on reported effort, apart from its lasting bias.",
     kPositive},
    {Series::Ierr_y, "Ierr_y", Span::all_years,
     "Yearly multipliers on the index of total biomass.",
     kPositive},
    {Series::SpIerr_y, "SpIerr_y", Span::all_years,
     "Yearly multipliers on the index of spawning biomass.",
     kPositive},
    {Series::VIerr_y, "VIerr_y", Span::all_years,
     "Yearly multipliers on the index of vulnerable biomass.",
     kPositive},
    {Series::CPUEerr_y, "CPUEerr_y", Span::all_years,
     "Yearly multipliers on CPUE.",
     kPositive},
    {Series::Recerr_y, "Recerr_y", Span::all_years,
     "Yearly multipliers on the recruitment index.",
     kPositive},
    {Series::Derr_y, "Derr_y", Span::all_years,
     "Yearly multipliers on estimated depletion, apart from its lasting bias.",
     kPositive},
    {Series::Aerr_y, "Aerr_y", Span::all_years,
     "Yearly multipliers on estimated vulnerable biomass, apart from its lasting bias.",
     kPositive},
}};
// clang-format on

template <typename Table, typename Member>
constexpr bool in_order(const Table& table, Member member) {
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (static_cast<std::size_t>(table[i].*member) != i) return false;
  }
  return true;
}

static_assert(in_order(kKeys, &Declaration::key), "declare every Key, in order");
static_assert(in_order(kSeries, &SeriesDeclaration::series), "declare every Series, in order");

}  // namespace declared
}  // namespace

std::span<const Declaration> declarations() { return declared::kKeys; }

std::span<const SeriesDeclaration> series_declarations() { return declared::kSeries; }

bool varies_by_sex(Key key) {
  const Declaration& declared = declaration(key);
  constexpr std::array kTopics{"Growth",
                               "Maturity",
                               "Weight",
                               "Selectivity",
                               "Logistic selectivity",
                               "Varying selectivity",
                               "Retention"};
  const bool of_topic = std::find(kTopics.begin(), kTopics.end(), declared.topic) != kTopics.end();
  return declared.kind == Kind::drawn &&
         (of_topic || key == Key::M || key == Key::Msd || key == Key::Fdisc);
}

bool varies_by_area(Key key) {
  return varies_by_sex(key) || key == Key::Iobs || key == Key::saturation ||
         key == Key::recruit_share_sd;
}

std::string_view section_name(Section section) {
  constexpr std::array<std::string_view, 4> kNames{"stock", "fleet", "obs", "imp"};
  return kNames[static_cast<std::size_t>(section)];
}

}  // namespace seamark::om
