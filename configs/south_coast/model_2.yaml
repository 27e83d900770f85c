# The estimates are those of Table 3 in Johnston and Butterworth (2008).
# Its Tables 10 and 11 disagree with that table throughout, as if from another fit.
base: olrac.yaml
name: "South Coast rock lobster, Model 2: OLRAC selectivity, old catch series"

stock:
  h: {value: 0.753}
  D: {value: &depletion 0.47}
  Linf:
    by_sex:
      female: {by_area: [98.32, 101.33, 108.07]}
      male: {by_area: [104.83, 107.34, 111.36]}
  K: {value: 0.079}
  t0: {value: -1.77}
  LenCV: {value: 0.130}
  recruit_share: {value: [0.35, 0.32, 0.33]}

fleet:
  catch: {columns: [model_2_area_1, model_2_area_2, model_2_area_3]}
  SL50:
    by_sex:
      female: {by_area: [63.97, 60.70, 66.65]}
      male: {by_area: [64.58, 61.26, 50.45]}
  SL95:
    by_sex:
      female: {by_area: [70.04, 68.07, 77.45]}
      male: {by_area: [74.48, 64.05, 50.64]}
  sel_scale: {by_sex: {female: {by_area: [1.28, 1.67, 1.47]}}}
  dome_weight: {by_area: [0, 0, 0.871]}
  dome_peak: {by_sex: {female: 61.80, male: 63.82}}
  dome_width: {value: 6.63}

obs:
  Iobs: {by_area: [0.134, 0.199, 0.331]}

published:
  RY: {value: 355}
  SSB0: {value: 1084}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.97}
