# The estimates are those of Table 7 in Johnston and Butterworth (2008).
base: maram.yaml
name: "South Coast rock lobster, Model 6: MARAM selectivity, length data down-weighted"

stock:
  h: {value: 0.938}
  D: {value: &depletion 0.32}
  Linf:
    by_sex:
      female: {by_area: [100.18, 100.83, 110.09]}
      male: {by_area: [104.45, 107.10, 112.39]}
  K: {value: 0.089}
  t0: {value: -1.98}
  LenCV: {value: 0.110}
  recruit_share: {value: [0.38, 0.41, 0.21]}

fleet:
  catch: {columns: [model_6_area_1, model_6_area_2, model_6_area_3]}
  SL50:
    by_sex:
      female: {by_area: [67.96, 66.60, 75.77]}
      male: {by_area: [67.61, 62.00, 60.01]}
  SL95:
    by_sex:
      female: {by_area: [75.81, 76.83, 79.69]}
      male: {by_area: [76.82, 62.00, 60.01]}
  sel_scale: {by_sex: {female: {by_area: [2.08, 3.00, 1.44]}}}
  dome_weight: {by_area: [0, 0, 0.74]}
  dome_peak: {by_sex: {female: 63.95, male: 63.74}}
  dome_width: {value: 7.75}

obs:
  Iobs: {by_area: [0.132, 0.112, 0.243]}

published:
  RY: {value: 365}
  SSB0: {value: 731}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.97}
