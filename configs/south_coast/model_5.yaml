# The estimates are those of Table 6 in Johnston and Butterworth (2008).
base: saturation.yaml
name: "South Coast rock lobster, Model 5: effort saturation"

stock:
  h: {value: 0.714}
  D: {value: &depletion 0.35}
  Linf:
    by_sex:
      female: {by_area: [101.06, 100.40, 110.22]}
      male: {by_area: [104.94, 107.04, 112.59]}
  K: {value: 0.090}
  t0: {value: -1.94}
  LenCV: {value: 0.104}
  recruit_share: {value: [0.37, 0.45, 0.18]}

fleet:
  catch: {columns: [model_5_area_1, model_5_area_2, model_5_area_3]}
  SL50:
    by_sex:
      female: {by_area: [65.80, 61.99, 74.46]}
      male: {by_area: [67.96, 63.00, 59.09]}
  SL95:
    by_sex:
      female: {by_area: [72.59, 69.33, 81.36]}
      male: {by_area: [77.63, 63.00, 59.11]}
  sel_scale: {by_sex: {female: {by_area: [1.24, 1.21, 1.19]}}}
  dome_weight: {by_area: [0, 0, 0.76]}
  dome_peak: {by_sex: {female: 63.25, male: 63.28}}
  dome_width: {value: 7.30}

obs:
  Iobs: {by_area: [0.186, 0.223, 0.293]}

published:
  RY: {value: 325}
  SSB0: {value: 793}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.89}
