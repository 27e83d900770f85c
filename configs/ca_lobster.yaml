# Values are from Hofmeister, Valencia and Hordyk (2021), California Spiny Lobster Operating Model
# Report, California Department of Fish and Wildlife (CDFW). FMP is its 2016 management plan.
# The workbook is CDFW's own input to that model, Spiny_Lobster_CA_CDFW.xlsx, as published in
# Blue Matter Science's library of operating models (github.com/Blue-Matter/OM_library).
name: California spiny lobster
description: >-
  Female Panulirus interruptus and the commercial trap fishery, after the operating model of
  Hofmeister, Valencia and Hordyk (2021). Males and the recreational catch are left out. Lengths
  are of the carapace. R0 is arbitrary, so catches compare procedures and are not real quotas.
weight_unit: g
length_unit: mm
nsim: 120
proyears: 50
interval: 4
pstar: 0.5
maxF: 0.8
reps: 1
seed: 1

stock:
  maxage: {value: 25, why: "As in the FMP's model. Lobsters may live to 50, but few escape the traps that long."}
  R0: {value: 5000, why: "Sets the scale only."}
  M: {value: [0.15, 0.2], why: "From the FMP."}
  Msd: {value: [0, 0.1], why: "Thought to be steady from year to year."}
  h: {value: [0.75, 0.95], why: "Recruitment is taken to hold up well in a small stock."}
  SRrel: {value: 1, why: "Beverton-Holt."}
  Perr: {value: [0.6, 0.8], why: "Chosen so that simulated catches vary as much as the real ones."}
  AC: {value: [0, 0.15], why: "Weak at most. The report gives no source."}
  Linf:
    value: [130, 152]
    stand_in: true
    why: "Mexican lobsters (Vega 2003). The report's normal draws are unpublished, so this is its printed range."
  K:
    value: [0.09, 0.11]
    stand_in: true
    why: "Vega (2003). The printed range replaces the report's unpublished draws."
  t0: {value: [0.009, 0.011], why: "Vega (2003), to within 10%, from CDFW's workbook."}
  LenCV: {value: [0.05, 0.1], why: "As reported, with no source given."}
  Ksd: {value: [0, 0], why: "Growth is the same in every year."}
  Linfsd: {value: [0, 0], why: "Growth is the same in every year."}
  L50: {value: [69.5, 85], why: "Spans the estimates that the FMP lists."}
  L50_95: {value: [8, 12], why: "As reported, with no source given."}
  D:
    value: [0.15, 0.25]
    stand_in: true
    why: "Small mean sizes in the catch imply a low spawning potential. The printed range replaces the report's unpublished draws."
  Fdisc: {value: [0, 0.05], why: "Tagging shows that most released lobsters live."}
  a: {value: 0.0129, why: "CDFW creel surveys of 1992 and 2007, from its workbook. The report rounds it to 0.01."}
  b: {value: 2.4455, why: "The same surveys, from CDFW's workbook. The report rounds it to 2.45."}
  Size_area_1: {value: [0.13, 0.155], why: "Area 1 is the reserves, which the FMP puts at 14.6% of the habitat. The range is from CDFW's workbook."}
  Frac_area_1: {value: [0.13, 0.155], why: "Lobsters are taken to be spread evenly over the habitat. From CDFW's workbook."}
  Prob_staying: {value: [0.9, 0.98], why: "About 2% cross a reserve's edge each quarter (after Lindberg 1955), or up to 10% a year."}

fleet:
  nyears: {value: 147, why: "Fishing dates from the 1870s."}
  CurrentYr: {value: 2018, why: "The last year of the report's effort series."}
  Spat_targ: {value: [1, 1], why: "Traps follow the catchable lobsters."}
  EffYears:
    value: [1872, 1935, 1942, 1949, 1955, 1961, 1973, 1975, 1976, 1977, 1978, 1980, 1982, 1986, 1988, 1989,
            1990, 1991, 1995, 1996, 1997, 1998, 2000, 2003, 2004, 2005, 2009, 2010, 2016, 2017, 2018]
    why: "The turning points of the report's effort trend."
  EffLower:
    value: [0, 0.05, 0.1, 0.8, 0.5, 0.2, 0.05, 0.05, 0.05, 0.1, 0.15, 0.2, 0.2, 0.2, 0.35, 0.4,
            0.4, 0.45, 0.45, 0.5, 0.6, 0.45, 0.5, 0.5, 0.65, 0.5, 0.65, 1, 2, 3, 4]
    why: "Shaped to reproduce past landings. Logbooks were only a guide, as they have gaps and span changes of rules."
  EffUpper:
    value: [0, 0.15, 0.2, 1.3, 0.8, 0.5, 0.2, 0.2, 0.2, 0.25, 0.35, 0.4, 0.4, 0.4, 0.5, 0.6,
            0.6, 0.65, 0.65, 0.7, 0.8, 0.65, 0.65, 0.65, 0.7, 0.65, 0.7, 1, 2, 3, 4]
    why: "As EffLower. Effort quadruples from 2010 to 2018, which takes F to its cap in most simulations."
  Esd: {value: [0, 0.2], why: "As reported, with no source given."}
  qinc: {value: [-0.01, 0.01], why: "In effect, no trend in the traps' efficiency."}
  qcv: {value: [0.1, 0.4], why: "As reported, with no source given."}
  SelYears:
    value: [1872, 1894, 1917, 1955]
    why: "The years in which the size limits changed, as CDFW's workbook dates them. Its positions for them count from 1878, as do those of its reserves."
  L5Lower: {value: [55, 55, 78, 50], why: "From CDFW's workbook. Today's traps also take lobsters well under the legal size."}
  L5Upper: {value: [62.5, 70, 81, 56], why: "From CDFW's workbook, but for 70 in 1872 and 82 in 1917. Those overlap the ranges of LFS, which cannot be below L5, so each overlap is split at its middle."}
  LFSLower: {value: [62.5, 85, 81, 78], why: "From CDFW's workbook, but for 55 in 1872 and 80 in 1917, where the overlap with L5 is split at its middle."}
  LFSUpper: {value: [70, 110, 85, 82], why: "From CDFW's workbook. Today, selection peaks just under the legal size."}
  VmaxLower: {value: [0.8, 0.8, 0.05, 0.28], why: &dome "From CDFW's workbook. The third period had a maximum size. Today the largest lobsters are about 30% as catchable."}
  VmaxUpper: {value: [1, 1, 0.05, 0.32], why: *dome}
  isRel: {value: false, why: "The gear's lengths are in mm."}
  LR5: {value: [81, 82], why: "Hardly any short lobsters are kept."}
  LFR: {value: [82.5, 82.5], why: "The legal minimum size."}
  Rmaxlen: {value: [1, 1], why: "There is no maximum size."}
  DR: {value: [0, 0.01], why: "Nearly every legal lobster can be sold."}
  MPA: {value: false, why: "The reserves are recent, and are dated under closures."}
  closures:
    - {from: 2003, area: 1, open: 0.45, why: "The first 55% of today's reserves closed."}
    - {from: 2012, area: 1, open: 0, why: "The rest closed."}

# The report leaves Eobs and Ebiascv unused.
obs:
  Cobs: {value: [0, 0.05], why: "Every commercial landing needs a receipt and a logbook entry."}
  Cbiascv: {value: 0.001, why: "Commercial landings are all but unbiased. From CDFW's workbook; the report rounds it to 0."}
  CAA_nsamp: {value: [0, 0], why: "Lobsters are not aged."}
  CAA_ESS: {value: [0, 0], why: "Lobsters are not aged."}
  CAL_nsamp: {value: [2000, 2000], why: "A large sample mimics the mean weights that landing receipts give."}
  CAL_ESS: {value: [2000, 2000], why: "The whole sample counts as independent."}
  Iobs: {value: [0.05, 0.15], why: "As reported, with no source given."}
  Btobs: {value: [0, 0], why: "The fishery has no estimate of absolute biomass."}
  Btbiascv: {value: [0, 0], why: "The fishery has no estimate of absolute biomass."}
  beta:
    value: 1
    stand_in: true
    why: "The report and the workbook give 0, as not applicable. At 0 CPUE would be pure noise, so here it is proportional to biomass."
  LenMbiascv: {value: 0, why: &unbiased "The report assumes no error here."}
  Mbiascv: {value: 0, why: *unbiased}
  Kbiascv: {value: 0, why: *unbiased}
  t0biascv: {value: 0, why: *unbiased}
  Linfbiascv: {value: 0, why: *unbiased}
  LFCbiascv: {value: 0, why: *unbiased}
  LFSbiascv: {value: 0, why: *unbiased}
  FMSY_Mbiascv: {value: 0, why: *unbiased}
  BMSY_B0biascv: {value: 0, why: *unbiased}
  Irefbiascv: {value: 0, why: *unbiased}
  Crefbiascv: {value: 0, why: *unbiased}
  Brefbiascv: {value: 0, why: *unbiased}
  Dbiascv: {value: 0, why: *unbiased}
  Dobs: {value: [0, 0], why: *unbiased}
  hbiascv: {value: 0, why: *unbiased}
  Recbiascv: {value: [0, 0], why: *unbiased}
  sigmaRbiascv: {value: 0, why: *unbiased}

imp:
  TACFrac: {value: [0.95, 1.05], why: "A quota would be met to within 5% on average."}
  TACSD: {value: [0, 0.05], why: "Little change in that from year to year."}
  TAEFrac: {value: [0.9, 1.2], why: "Effort is more likely to overshoot a limit than to fall short."}
  TAESD: {value: [0, 0.05], why: "Little change in that from year to year."}
  SizeLimFrac: {value: [0.98, 1], why: "A lobster a millimetre or two short may be kept."}
  SizeLimSD: {value: [0, 0], why: "Compliance is the same in every year."}

# With maxF at 0.8, and small lobsters released, no quota can do much harm: the cap protects the stock,
# whatever the procedure does. Nothing in the real fishery holds F there, so a second model lifts it.
models:
  - {name: reference, why: "The agency's model, in which F cannot exceed 0.8."}
  - {name: maxF_3, robustness: true, maxF: 3, why: "F may reach 3, so the procedure has to protect the stock, and not the cap."}

# F is at its cap in 2018 in most simulations, so only deep cuts in effort change anything. The
# landings of 2018 come from that surge in effort, and in most simulations they cannot be caught again
# in 2019. So the quota rules start from 40% of them, which can be caught in about 19 of 20.
procedures:
  - {name: NFref, why: "A benchmark: no fishing."}
  - {name: FMSYref, why: "A benchmark: ideal fishing, with perfect knowledge."}
  - {name: curE, why: "Effort stays as in 2018."}
  - {name: slope_1, use: cpue_slope, lambda: 1, cap: 0.1, first_share: 0.4, why: "A TAC that follows catch rates, in steps of up to 10%. It starts from 40% of the 2018 landings, so that it can be caught."}
  - {name: slope_2, use: cpue_slope, lambda: 2, cap: 0.1, first_share: 0.4, why: "A TAC that follows catch rates twice as strongly."}
  - {name: slope_2_wide, use: cpue_slope, lambda: 2, cap: 0.25, first_share: 0.4, why: "The stronger TAC rule, in steps of up to 25%."}
  - {name: effort_30, use: fixed, effort: 0.3, why: "Effort falls to 30% of its 2018 level."}
  - {name: effort_15, use: fixed, effort: 0.15, why: "Effort falls to 15% of its 2018 level."}
  - {name: size_90, use: fixed, LR5: 88, LFR: 90, why: "The minimum size rises from 82.5 to 90 mm."}
  - {name: slot_105, use: fixed, LR5: 81.5, LFR: 82.5, max_size: 105, why: "Today's minimum size, and a maximum of 105 mm."}
  - {name: reserve_30, use: fixed, effort: 0.3, close: [1], reallocate: 0, why: "Effort at 30%, less what the reserves displace."}

# These metrics and objectives are Seamark's illustration. The agency has not adopted them.
metrics:
  - {name: final_depletion, quantity: ssb_ssb0, statistic: last, across: median}
  - {name: low_stock_risk, quantity: ssb_ssbmsy, below: 0.5, statistic: risk3}
  - {name: landings_kept, quantity: landings, relative_to: last_historical_year}

objectives:
  - name: stock_safe
    meaning: "An illustration, not the agency's: stay clear of a low stock"
    quantity: ssb_ssb0
    above: 0.1
    statistic: every_year
    at_least: 0.9
  - name: stock_healthy
    meaning: "An illustration, not the agency's: the usual 60% chance of the green part of the Kobe plot"
    metric: PGK
    at_least: 0.6
  - name: catch_kept
    meaning: "An illustration, not the agency's: keep most of the best possible catch"
    metric: Yield
    at_least: 0.7
