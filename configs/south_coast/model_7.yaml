# The estimates are those of Table 8 in Johnston and Butterworth (2008).
base: olrac.yaml
name: "South Coast rock lobster, Model 7: OLRAC selectivity, length data down-weighted, implausible catch split"

stock:
  h: {value: 0.912}
  D: {value: &depletion 0.47}
  Linf:
    by_sex:
      female: {by_area: [94.88, 99.84, 108.29]}
      male: {by_area: [104.48, 109.49, 118.04]}
  K: {value: 0.087}
  t0: {value: -1.96}
  LenCV: {value: 0.124}
  recruit_share:
    value: [0.317307692, 0.269230769, 0.413461538]
    why: "The printed 0.33, 0.28 and 0.43 add up to 1.04, so each is divided by that."

fleet:
  catch:
    columns: [model_7_area_1, model_7_area_2, model_7_area_3]
    why: >-
      Fitted as in the other models, but here the split is implausible: area 3 supplies 64% of
      the catch up to 2005, and 19% in 2006.
  SL50:
    by_sex:
      female: {by_area: [66.79, 1.76, 17.45]}
      male: {by_area: [65.05, 12.71, 39.46]}
  SL95:
    by_sex:
      female: {by_area: [73.85, 17.89, 26.93]}
      male: {by_area: [73.13, 34.82, 45.37]}
  sel_scale: {by_sex: {female: {by_area: [2.34, 2.94, 3.00]}}}
  dome_weight: {by_area: [0, 0, 0.98]}
  dome_peak: {by_sex: {female: 50.00, male: 57.03}}
  dome_width: {value: 11.77}

obs:
  Iobs: {by_area: [0.123, 0.100, 0.100]}

published:
  RY: {value: 385}
  SSB0: {value: 1170}
  depletion: {value: *depletion}
  ssb_ratio: {value: 1.01}
