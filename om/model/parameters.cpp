#include "om/model/parameters.hpp"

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
    {Key::Mgrad, "Mgrad", stock, "Age and mortality", drawn,
     "The trend in M, which has its drawn value in the last historical year.",
     "% per year", {-10, 10}, false, 0},
    {Key::Mexp, "Mexp", stock, "Age and mortality", drawn,
     "M at age is in proportion to mid-year weight raised to this power, and M is its mean "
     "over mature ages. Lorenzen's value is -0.288.",
     "", {-1, 0}, false, 0},
    {Key::M_age_lower, "M_age_lower", stock, "Age and mortality", list,
     "The lower bound of M at each age from 0 to maxage, in place of M.",
     "per year", kPositive},
    {Key::M_age_upper, "M_age_upper", stock, "Age and mortality", list,
     "The upper bound of M at each age. A simulation lies at the same fraction of the range at "
     "every age.",
     "per year", kPositive},

    {Key::h, "h", stock, "Recruitment", drawn,
     "Steepness: the share of R0 produced at a fifth of unfished spawning biomass. At most 1 "
     "for Beverton-Holt and Shepherd. Curves 4, 5 and 7 do not need it.",
     "", {0.2, kEndless, true}, kRequired},
    {Key::SRrel, "SRrel", stock, "Recruitment", integer,
     "The stock-recruit curve: 1 for Beverton-Holt, 2 Ricker, 4 constant, "
     "5 hockey stick, 6 flat-topped Beverton-Holt, 7 survivorship, 8 Shepherd, 9 Ricker power.",
     "", {1, 9}, false, 1},
    {Key::SR_break, "SR_break", stock, "Recruitment", drawn,
     "The share of unfished spawning biomass below which a hockey stick's recruitment falls.",
     "", {0, 1, true, true}},
    {Key::SR_zfrac, "SR_zfrac", stock, "Recruitment", drawn,
     "The share of the unfished mortality before recruitment that the survivorship curve loses "
     "as the stock nears 0.",
     "", {0, 1, true}},
    {Key::SR_shape, "SR_shape", stock, "Recruitment", drawn,
     "The exponent of the survivorship, Shepherd or Ricker power curve.",
     "", {0.1, 10}},
    {Key::depensation, "depensation", stock, "Recruitment", drawn,
     "The share of unfished spawning biomass at which depensation halves recruitment.",
     "", {0, 0.5}},
    {Key::SSB0, "SSB0", stock, "Recruitment", drawn,
     "Unfished spawning biomass, as a way to set the scale in place of R0. With given schedules, "
     "both may be stated.",
     "weight", kPositive},
    {Key::spawn_time_frac, "spawn_time_frac", stock, "Recruitment", drawn,
     "The share of the year that has passed at spawning, when spawning biomass is measured. If "
     "omitted, it is 0.",
     "", kShare},
    {Key::Perr, "Perr", stock, "Recruitment", drawn,
     "Yearly variation in recruitment, as a standard deviation of its logarithm.",
     "", kNotNegative, kRequired},
    {Key::AC, "AC", stock, "Recruitment", drawn,
     "The lag-1 autocorrelation of the log recruitment deviations.",
     "", {-1, 1, true, true}, false, 0},
    {Key::Perr_from, "Perr_from", stock, "Recruitment", integer,
     "The first calendar year whose recruitment varies. If omitted, it varies in every year, and"
     " in the initial age structure.",
     "year", {0, 99999}},
    {Key::Perr_corrected, "Perr_corrected", stock, "Recruitment", flag,
     "Whether recruitment deviations have a mean of 1. If false, their median is 1.",
     "", kShare, false, 1},
    {Key::Perr_resample, "Perr_resample", stock, "Recruitment", list,
     "The first and last of the past years whose recruitment deviations are resampled to make "
     "the future's.",
     "year", {0, 99999}},
    {Key::Perr_block, "Perr_block", stock, "Recruitment", integer,
     "The number of consecutive years that are resampled together. If omitted, it is 1.",
     "years", {1, 1000}},
    {Key::Period, "Period", stock, "Recruitment", drawn,
     "The length of a cycle in recruitment. Each simulation starts at a random point of it.",
     "years", kPositive},
    {Key::Amplitude, "Amplitude", stock, "Recruitment", drawn,
     "The share by which that cycle raises and lowers recruitment.",
     "", kShare},
    {Key::recgrad, "recgrad", stock, "Recruitment", drawn,
     "The trend in recruitment during the projection.",
     "% per year", {-10, 10}, false, 0},

    {Key::Linf, "Linf", stock, "Growth", drawn,
     "The mean length that the von Bertalanffy curve approaches.",
     "length", kPositive, kRequired},
    {Key::K, "K", stock, "Growth", drawn,
     "The von Bertalanffy growth coefficient: how fast length approaches Linf.",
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
    {Key::Kgrad, "Kgrad", stock, "Growth", drawn,
     "The trend in K, which has its drawn value in the last historical year.",
     "% per year", {-10, 10}, false, 0},
    {Key::Linfgrad, "Linfgrad", stock, "Growth", drawn,
     "The trend in Linf, which has its drawn value in the last historical year.",
     "% per year", {-10, 10}, false, 0},

    {Key::L50, "L50", stock, "Maturity", drawn,
     "The length at which half are mature. It must be below 0.95 Linf.",
     "length", kPositive, kRequired},
    {Key::L50_95, "L50_95", stock, "Maturity", drawn,
     "The length increment from 50% to 95% maturity.",
     "length", kPositive, kRequired},
    {Key::age_mature, "age_mature", stock, "Maturity", drawn,
     "The age from which all are mature, in place of L50 and L50_95.",
     "years", kPositive},

    {Key::D, "D", stock, "Depletion and discards", drawn,
     "Depletion: spawning biomass in the last historical year, as a share of unfished. Omit it "
     "if q is given, or if a catch history comes with R0 or SSB0.",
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
     "With 2, only females count as spawning biomass.",
     "", {1, 2}, false, 1},
    {Key::female_share, "female_share", stock, "Sexes and areas", drawn,
     "With two sexes, the share of the recruits that is female. If omitted, it is a half.",
     "", kOpenShare},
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
     "The lag-1 autocorrelation of the variation in recruit shares.",
     "", {-1, 1, true, true}, false, 0},
    {Key::recruit_share_from, "recruit_share_from", stock, "Areas", integer,
     "The first calendar year in which the shares vary. If omitted, they always do.",
     "year", {0, 99999}},
    {Key::area_size, "area_size", stock, "Areas", list,
     "With recruit_share, each area's share of the habitat. If omitted, it is recruit_share.",
     "", {0, 1, true}},
    {Key::movement, "movement", stock, "Areas", matrix,
     "Row i gives the shares of the survivors in area i that are in each area a year later. With"
     " recruit_share and no movement, fish stay in their areas.",
     "", kShare},

    {Key::MSY_years, "MSY_years", stock, "Reference points", list,
     "The first and last of the calendar years over which the headline MSY, FMSY and SSBMSY are "
     "averaged. If omitted, they are as many years as the age of maturity, around CurrentYr.",
     "year", {0, 99999}},

    {Key::nyears, "nyears", fleet, "History", integer,
     "The length of the history, which starts unfished unless Finit or cpars.N_age says otherwise.",
     "years", {2, 2000}, kRequired},
    {Key::CurrentYr, "CurrentYr", fleet, "History", integer,
     "The calendar year of the last historical year.",
     "year", {0, 9999}, kRequired},
    {Key::Spat_targ, "Spat_targ", fleet, "History", drawn,
     "Effort goes to each area in proportion to its vulnerable biomass raised to this power.",
     "", {-10, 10}, false, 1},
    {Key::pulse, "pulse", fleet, "History", flag,
     "Whether the fleet fishes all at once at mid-year, rather than through the year.",
     "", kShare, false, 0},
    {Key::observed, "observed", fleet, "History", flag,
     "With several fleets, whether procedures see this fleet's CPUE and selectivity. By default "
     "they see the first fleet's.",
     "", kShare, false, 0},
    {Key::catches, "catch", fleet, "History", table,
     "Landings in each historical year, in total or by area, from a CSV file. They drive the "
     "history in place of effort.",
     "weight", kNotNegative},
    {Key::Finit, "Finit", fleet, "History", drawn,
     "The fleet's F before the history, which then starts in equilibrium. It is on the scale of q "
     "times effort, so it multiplies the selectivity.",
     "per year", {0, 10}},

    {Key::EffYears, "EffYears", fleet, "Historical effort", list,
     "The times at which effort is known, in increasing order: calendar years, year numbers or "
     "fractions. The first and last are placed at the ends of the history.",
     "", kAny, kRequired},
    {Key::EffLower, "EffLower", fleet, "Historical effort", list,
     "The lower bound of relative effort at each of EffYears.",
     "", kNotNegative, kRequired},
    {Key::EffUpper, "EffUpper", fleet, "Historical effort", list,
     "The upper bound of relative effort at each of EffYears.",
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

    {Key::SelYears, "SelYears", fleet, "Selectivity by period", list,
     "The calendar years in which selectivity periods start, in increasing order, in place of "
     "L5, LFS and Vmaxlen. It needs the six lists below. The first period also covers earlier "
     "years, and the last continues through the projection.",
     "year", {0, 99999}},
    {Key::L5Lower, "L5Lower", fleet, "Selectivity by period", list,
     "The lower bound of L5 in each period.",
     "length", kNotNegative},
    {Key::L5Upper, "L5Upper", fleet, "Selectivity by period", list,
     "The upper bound of L5 in each period.",
     "length", kNotNegative},
    {Key::LFSLower, "LFSLower", fleet, "Selectivity by period", list,
     "The lower bound of LFS in each period.",
     "length", kNotNegative},
    {Key::LFSUpper, "LFSUpper", fleet, "Selectivity by period", list,
     "The upper bound of LFS in each period.",
     "length", kNotNegative},
    {Key::VmaxLower, "VmaxLower", fleet, "Selectivity by period", list,
     "The lower bound of Vmaxlen in each period.",
     "", kShare},
    {Key::VmaxUpper, "VmaxUpper", fleet, "Selectivity by period", list,
     "The upper bound of Vmaxlen in each period.",
     "", kShare},

    {Key::SL50, "SL50", fleet, "Logistic selectivity", drawn,
     "The length at 50% on a logistic curve, in place of L5, LFS and Vmaxlen.",
     "length", kNotNegative},
    {Key::SL95, "SL95", fleet, "Logistic selectivity", drawn,
     "The length at 95% on that curve. It is needed with SL50. If the two are equal, selectivity"
     " is knife-edged.",
     "length", kNotNegative},
    {Key::dome_weight, "dome_weight", fleet, "Logistic selectivity", drawn,
     "The share of selectivity that comes from a bell curve, the rest being logistic.",
     "", kShare, false, 0},
    {Key::dome_peak, "dome_peak", fleet, "Logistic selectivity", drawn,
     "The length at the peak of the bell curve. It is needed if dome_weight is above 0.",
     "length", kNotNegative},
    {Key::dome_width, "dome_width", fleet, "Logistic selectivity", drawn,
     "The distance from the peak at which the bell curve has fallen to 1/e. It is needed if "
     "dome_weight is above 0.",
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
     "The standard deviation of that shift, which is drawn independently for each sex and area.",
     "length", kNotNegative, false, 0},
    {Key::sel_shift_AC, "sel_shift_AC", fleet, "Varying selectivity", drawn,
     "The lag-1 autocorrelation of the shift in selectivity.",
     "", {-1, 1, true, true}, false, 0},
    {Key::sel_small_median, "sel_small_median", fleet, "Varying selectivity", drawn,
     "The median of a yearly multiplier on the selectivity of small animals.",
     "", kPositive, false, 1},
    {Key::sel_small_sd, "sel_small_sd", fleet, "Varying selectivity", drawn,
     "The standard deviation of that multiplier's logarithm, which is drawn independently for "
     "each sex and area.",
     "", kNotNegative, false, 0},
    {Key::sel_small_AC, "sel_small_AC", fleet, "Varying selectivity", drawn,
     "The lag-1 autocorrelation of the logarithm of that multiplier.",
     "", {-1, 1, true, true}, false, 0},
    {Key::sel_small_length, "sel_small_length", fleet, "Varying selectivity", drawn,
     "The length up to which the multiplier applies in full. It is needed with sel_small_median "
     "or sel_small_sd.",
     "length", kNotNegative},
    {Key::sel_kink_length, "sel_kink_length", fleet, "Varying selectivity", drawn,
     "The length by which the multiplier has changed linearly to 1. It is needed with "
     "sel_small_length.",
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
     "Whether area 1 is closed from the first year. An entry in closures overrides this from the"
     " entry's year onward.",
     "", kShare, false, 0},

    {Key::catch_share, "catch_share", fleet, "Shares", drawn,
     "With several fleets driven by effort, this fleet's share of their landings over the last "
     "five historical years. Its q is solved to match. Give it for all but one of those fleets.",
     "", kOpenShare},
    {Key::tac_share, "tac_share", fleet, "Shares", drawn,
     "With several fleets, this fleet's share of a TAC. Fleets without a tac_share divide the "
     "rest in proportion to their landings in the last five historical years.",
     "", kShare},
    {Key::tac_split, "tac_split", fleet, "Shares", list,
     "Each area's share of the fleet's TAC. If omitted, a catch history by area gives the shares"
     " of its last five years; otherwise effort is distributed by Spat_targ.",
     "", kShare},
    {Key::MSY_mix, "MSY_mix", fleet, "Shares", drawn,
     "With several fleets, this fleet's relative effort in the reference points, on the scale of "
     "q times Find. Give it for all or none. If omitted, the fleets keep the proportions of the "
     "last historical year.",
     "", kNotNegative},

    {Key::Cobs, "Cobs", obs, "Catch", drawn,
     "The CV of yearly error in reported catch.",
     "", kNotNegative, false, 0},
    {Key::Cbiascv, "Cbiascv", obs, "Catch", drawn,
     "The CV of the persistent bias in reported catch.",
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
     "The edges of the length bins, in increasing order. Selectivity and retention are then "
     "evaluated at the midpoints. If omitted, they are integrated over length, and samples have "
     "34 bins up to Linf (1 + 2 LenCV) at the upper bounds.",
     "length", kNotNegative},

    {Key::Iobs, "Iobs", obs, "Abundance", drawn,
     "The CV of yearly error in the indices and CPUE.",
     "", kNotNegative, false, 0},
    {Key::Btobs, "Btobs", obs, "Abundance", drawn,
     "The CV of yearly error in the estimate of vulnerable biomass.",
     "", kNotNegative, false, 0},
    {Key::Btbiascv, "Btbiascv", obs, "Abundance", drawn,
     "The CV of the persistent bias in the estimate of vulnerable biomass.",
     "", kNotNegative, false, 0},
    {Key::beta, "beta", obs, "Abundance", log_drawn,
     "An index follows biomass raised to this power: below 1 it is hyperstable. A range is drawn"
     " uniformly on the log scale.",
     "", kNotNegative, false, 1},

    {Key::LenMbiascv, "LenMbiascv", obs, "Life history", drawn,
     "The CV of the persistent bias in L50.",
     "", kNotNegative, false, 0},
    {Key::Mbiascv, "Mbiascv", obs, "Life history", drawn,
     "The CV of the persistent bias in M.",
     "", kNotNegative, false, 0},
    {Key::Kbiascv, "Kbiascv", obs, "Life history", drawn,
     "The CV of the persistent bias in K.",
     "", kNotNegative, false, 0},
    {Key::t0biascv, "t0biascv", obs, "Life history", drawn,
     "The standard deviation of the persistent error added to t0.",
     "years", kNotNegative, false, 0},
    {Key::Linfbiascv, "Linfbiascv", obs, "Life history", drawn,
     "The CV of the persistent bias in Linf.",
     "", kNotNegative, false, 0},
    {Key::LFCbiascv, "LFCbiascv", obs, "Life history", drawn,
     "The CV of the persistent bias in the length at first capture.",
     "", kNotNegative, false, 0},
    {Key::LFSbiascv, "LFSbiascv", obs, "Life history", drawn,
     "The CV of the persistent bias in the length at full selection.",
     "", kNotNegative, false, 0},

    {Key::FMSY_Mbiascv, "FMSY_Mbiascv", obs, "Targets", drawn,
     "The CV of the persistent bias in FMSY/M.",
     "", kNotNegative, false, 0},
    {Key::BMSY_B0biascv, "BMSY_B0biascv", obs, "Targets", drawn,
     "The CV of the persistent bias in BMSY/B0.",
     "", kNotNegative, false, 0},
    {Key::Irefbiascv, "Irefbiascv", obs, "Targets", drawn,
     "The CV of the persistent bias in the target index.",
     "", kNotNegative, false, 0},
    {Key::Crefbiascv, "Crefbiascv", obs, "Targets", drawn,
     "The CV of the persistent bias in the target catch.",
     "", kNotNegative, false, 0},
    {Key::Brefbiascv, "Brefbiascv", obs, "Targets", drawn,
     "The CV of the persistent bias in the target biomass.",
     "", kNotNegative, false, 0},

    {Key::Dbiascv, "Dbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of the persistent bias in the estimate of depletion.",
     "", kNotNegative, false, 0},
    {Key::Dobs, "Dobs", obs, "Depletion and recruitment", drawn,
     "The CV of yearly error in the estimate of depletion.",
     "", kNotNegative, false, 0},
    {Key::hbiascv, "hbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of the persistent bias in steepness.",
     "", kNotNegative, false, 0},
    {Key::Recbiascv, "Recbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of yearly error in the recruitment index.",
     "", kNotNegative, false, 0},
    {Key::sigmaRbiascv, "sigmaRbiascv", obs, "Depletion and recruitment", drawn,
     "The CV of the persistent bias in the estimate of Perr.",
     "", kNotNegative, false, 0},

    {Key::Eobs, "Eobs", obs, "Effort", drawn,
     "The CV of yearly error in reported effort.",
     "", kNotNegative, false, 0},
    {Key::Ebiascv, "Ebiascv", obs, "Effort", drawn,
     "The CV of the persistent bias in reported effort.",
     "", kNotNegative, false, 0},

    {Key::Cbias, "Cbias", obs, "Lasting biases", bias,
     "The persistent multiplier on reported catch.",
     "", kPositive, false, {}, Key::Cbiascv},
    {Key::Btbias, "Btbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the estimate of vulnerable biomass.",
     "", kPositive, false, {}, Key::Btbiascv},
    {Key::LenMbias, "LenMbias", obs, "Lasting biases", bias,
     "The persistent multiplier on L50.",
     "", kPositive, false, {}, Key::LenMbiascv},
    {Key::Mbias, "Mbias", obs, "Lasting biases", bias,
     "The persistent multiplier on M.",
     "", kPositive, false, {}, Key::Mbiascv},
    {Key::Kbias, "Kbias", obs, "Lasting biases", bias,
     "The persistent multiplier on K.",
     "", kPositive, false, {}, Key::Kbiascv},
    {Key::t0bias, "t0bias", obs, "Lasting biases", bias,
     "The persistent error added to t0.",
     "years", kAny, false, {}, Key::t0biascv},
    {Key::Linfbias, "Linfbias", obs, "Lasting biases", bias,
     "The persistent multiplier on Linf.",
     "", kPositive, false, {}, Key::Linfbiascv},
    {Key::LFCbias, "LFCbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the length at first capture.",
     "", kPositive, false, {}, Key::LFCbiascv},
    {Key::LFSbias, "LFSbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the length at full selection.",
     "", kPositive, false, {}, Key::LFSbiascv},
    {Key::FMSY_Mbias, "FMSY_Mbias", obs, "Lasting biases", bias,
     "The persistent multiplier on FMSY/M.",
     "", kPositive, false, {}, Key::FMSY_Mbiascv},
    {Key::BMSY_B0bias, "BMSY_B0bias", obs, "Lasting biases", bias,
     "The persistent multiplier on BMSY/B0.",
     "", kPositive, false, {}, Key::BMSY_B0biascv},
    {Key::Irefbias, "Irefbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the target index.",
     "", kPositive, false, {}, Key::Irefbiascv},
    {Key::Crefbias, "Crefbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the target catch.",
     "", kPositive, false, {}, Key::Crefbiascv},
    {Key::Brefbias, "Brefbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the target biomass.",
     "", kPositive, false, {}, Key::Brefbiascv},
    {Key::Dbias, "Dbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the estimate of depletion.",
     "", kPositive, false, {}, Key::Dbiascv},
    {Key::hbias, "hbias", obs, "Lasting biases", bias,
     "The persistent multiplier on steepness.",
     "", kPositive, false, {}, Key::hbiascv},
    {Key::sigmaRbias, "sigmaRbias", obs, "Lasting biases", bias,
     "The persistent multiplier on the estimate of Perr.",
     "", kPositive, false, {}, Key::sigmaRbiascv},
    {Key::Ebias, "Ebias", obs, "Lasting biases", bias,
     "The persistent multiplier on reported effort.",
     "", kPositive, false, {}, Key::Ebiascv},

    {Key::TACFrac, "TACFrac", imp, "Following advice", drawn,
     "The mean ratio of the intended catch to the TAC.",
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
     "The ratio of the intended catch to the TAC.",
     kNotNegative},
    {Series::E_y, "E_y", Span::projection,
     "The ratio of effort to advised effort.",
     kNotNegative},
    {Series::SizeLim_y, "SizeLim_y", Span::projection,
     "The ratio of the size limit in practice to the advised one.",
     kPositive},
    {Series::Cerr_y, "Cerr_y", Span::all_years,
     "Yearly multipliers on reported catch, apart from its persistent bias.",
     kPositive},
    {Series::Eerr_y, "Eerr_y", Span::all_years,
     "Yearly multipliers on reported effort, apart from its persistent bias.",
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
     "Yearly multipliers on estimated depletion, apart from its persistent bias.",
     kPositive},
    {Series::Aerr_y, "Aerr_y", Span::all_years,
     "Yearly multipliers on estimated vulnerable biomass, apart from its persistent bias.",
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
