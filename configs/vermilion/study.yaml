# A worked study with a real past: see docs/vermilion.md. It is an illustration, not advice.
#
# The data and estimates are from NOAA Southeast Fisheries Science Center's Stock Synthesis model of
# Gulf of Mexico vermilion snapper, as kept for testing in nmfs-ost/ss3-test-models (CC0).
name: Vermilion snapper
description: >-
  Gulf of Mexico vermilion snapper, with its real landings and two surveys, from NOAA's Stock
  Synthesis test model. A simplified illustration, not for management.
weight_unit: t
length_unit: cm

nsim: 200
proyears: 25
interval: 2
data: fishery.csv         # What procedures see of 1950 to 2017: the landings, and two surveys.

stock:
  maxage: 14
  areas: 1
  D: {value: [0.4, 0.65], stand_in: true, why: A range about the estimate of 0.53}
  h: {value: [0.7, 0.8], stand_in: true, why: A range about the estimate of 0.73}
  Perr: 0.3
  Perr_from: 1994         # As in the assessment, earlier recruitment follows the curve.
  Linf: 34.4
  K: 0.3254
  t0: -0.795
  LenCV: 0.2535
  a: 2.19e-8
  b: 2.916
  L50: 14.087
  L50_95: 5.13

fleet:                    # The commercial and recreational fleets as one.
  nyears: 68
  CurrentYr: 2017
  catch: landings.csv
  L5: {value: [16, 18], stand_in: true, why: The assessment has three fleets that select by age}
  LFS: {value: [25, 28], stand_in: true, why: The assessment has three fleets that select by age}

obs:
  Cobs: {value: 0.05, stand_in: true, why: The assessment's error for eastern commercial landings}

cpars:
  M_ageArray: mortality.csv     # Natural mortality, plus the bycatch of shrimp trawlers.

procedures:
  - FMSYref
  - {name: recent_catch, use: fixed, tac: 2000}
  - {name: video_slope, use: Islope1, survey: video, limits: {max_rise: 0.2, max_fall: 0.2}}
  - {name: video_ratio, use: Iratio, survey: video, limits: {max_rise: 0.2, max_fall: 0.2}}
  - {name: larval_target, use: Itarget1, survey: larval, limits: {max_rise: 0.2, max_fall: 0.2}}
