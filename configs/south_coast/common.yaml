# What the nine models share. Each model's file adds its own estimates, so this one does not run
# by itself. "The paper" is Johnston and Butterworth (2008), Near final specifications for the sex-
# and area-specific Operating Models for testing OMPs for the South Coast rock lobster resource.
base: trial.yaml

stock:
  sexes: 2
  areas: 3
  maxage: {value: 20, stand_in: true, why: "The paper gives no plus group. This one has no source."}
  M: {value: 0.1, why: "As in the paper."}
  h: {why: &estimate "The paper's estimate."}
  SRrel: {value: 1, why: "Beverton-Holt, as in the paper."}
  Perr: {value: 0.4, why: "As in the paper."}
  Perr_from:
    value: 1998
    stand_in: true
    why: "The paper estimated the earlier residuals but does not print them, so they are zero."
  Perr_corrected: {value: false, why: "The paper applies no bias correction."}
  Linf: {why: *estimate}
  K: {why: *estimate}
  t0: {why: *estimate}
  LenCV: {why: *estimate}
  age_mature: {value: 10, stand_in: true, why: "The paper gives no maturity. This age has no source."}
  D: {why: "The paper's Bsp2006/Ksp. Unfished spawning biomass (Ksp, here SSB0) is fitted to it."}
  a:
    by_sex: {female: 4.6271042216e-09, male: 6.8653896390e-09}
    stand_in: true
    why: >-
      From the related Palinurus delagoae (Ivanov and Krylov 1980), whose factors for grams and
      centimetres are 1.68 for females and 1.98 for males.
  b:
    by_sex: {female: 2.56, male: 2.46}
    stand_in: true
    why: "From the same species and source as a."
  recruit_share: {why: *estimate}
  recruit_share_sd: {value: 0.05, stand_in: true, why: "The paper's prior, in place of its unprinted estimate."}
  recruit_share_from:
    value: 2001
    stand_in: true
    why: "The paper estimated the earlier shares but does not print them, so they are at their means."

fleet:
  nyears: {value: 34, why: "The stock is taken to be unfished in 1973."}
  CurrentYr: 2006
  pulse: {value: true, why: "Our reading of the paper's equations."}
  catch:
    file: catches.csv
    stand_in: true
    why: >-
      The paper prints no catch history. Each area's constant catch for 1973-2005 was fitted to
      the published Bsp2015/Bsp2006 and to the proportions of the areas' exploitable depletions.
      The 2006 catches are the paper's.
  tac_split:
    value: [0.454068241, 0.351706037, 0.194225722]
    stand_in: true
    why: "The 2006 catches of 173, 134 and 74 t, in place of the mean of the last five years."
  SL50: {why: *estimate}
  SL95: {why: *estimate}
  sel_scale: {by_sex: {male: 1}, why: "The paper's estimate for females, relative to males."}
  dome_weight: {why: "The paper's estimate. Only area 3 has a dome."}
  dome_peak: {why: *estimate}
  dome_width: {why: *estimate}

obs:
  CAL_bins: {from: 0.5, to: 180.5, step: 1}
  Iobs:
    stand_in: true
    why: "The paper's estimate of the error. It prints no CPUE, so even the past series is simulated."

published:
  year: 2015
  RY: {why: "Not fitted, but closely tied to ssb_ratio, which was."}
  SSB0: {why: "Not reproduced. The printed Ksp cannot support the catches, so it is solved for depletion."}
  depletion: {fitted: true, why: "SSB0 is solved to match it."}
  ssb_ratio: {fitted: true, why: "The stand-in catch history was fitted to match it."}
