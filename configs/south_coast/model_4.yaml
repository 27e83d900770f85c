# The estimates are those of Table 5 in Johnston and Butterworth (2008).
base: olrac.yaml
name: "South Coast rock lobster, Model 4: OLRAC selectivity"

stock:
  h: {value: 0.724}
  D: {value: &depletion 0.47}
  Linf:
    by_sex:
      female: {by_area: [99.16, 100.63, 107.58]}
      male: {by_area: [104.73, 106.21, 110.04]}
  K: {value: 0.084}
  t0: {value: -1.98}
  LenCV: {value: 0.119}
  recruit_share: {value: [0.30, 0.32, 0.38]}

fleet:
  catch: {columns: [model_4_area_1, model_4_area_2, model_4_area_3]}
  SL50:
    by_sex:
      female: {by_area: [65.41, 62.34, 55.90]}
      male: {by_area: [66.03, 62.70, 52.97]}
  SL95:
    by_sex:
      female: {by_area: [71.79, 70.01, 74.05]}
      male: {by_area: [74.87, 68.82, 74.64]}
  sel_scale: {by_sex: {female: {by_area: [1.26, 1.55, 1.33]}}}
  dome_weight: {by_area: [0, 0, 0.87]}
  dome_peak: {by_sex: {female: 62.27, male: 64.11}}
  dome_width: {value: 6.24}

obs:
  Iobs: {by_area: [0.157, 0.173, 0.377]}

published:
  RY: {value: 360}
  SSB0: {value: 1110}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.98}
