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
  R0: {value: [25500000, 30500000], stand_in: true, why: A range about the estimate of 27.2 million}
  h: {value: [0.7, 0.8], stand_in: true, why: A range about the estimate of 0.73}
  Perr: 0.3
  Perr_resample: [1994, 2014]   # The future draws on the well-observed year classes.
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
  Perr_y:                       # Estimated recruitment over its expected value, from 1936.
    - [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
       1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
       0.587, 0.75, 0.755, 0.809, 0.73, 1.259, 1.151, 1.12, 1.075, 1.069, 0.817, 0.934, 1.17,
       0.754, 0.697, 0.589, 0.797, 1.102, 1.229, 1.069, 1.244, 2.223, 1.443, 0.845, 1, 1, 1, 1,
       1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]

procedures:
  - FMSYref
  - {name: recent_catch, use: fixed, tac: 2000}
  - {name: video_slope, use: Islope1, survey: video, limits: {max_rise: 0.2, max_fall: 0.2}}
  - {name: video_ratio, use: Iratio, survey: video, limits: {max_rise: 0.2, max_fall: 0.2}}
  - {name: larval_target, use: Itarget1, survey: larval, limits: {max_rise: 0.2, max_fall: 0.2}}
