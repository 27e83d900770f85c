# The estimates are those of Table 9 in Johnston and Butterworth (2008).
base: saturation.yaml
name: "South Coast rock lobster, Model 8: effort saturation, length data down-weighted"

stock:
  h: {value: 0.828}
  D: {value: &depletion 0.37}
  Linf:
    by_sex:
      female: {by_area: [97.77, 101.82, 105.92]}
      male: {by_area: [102.88, 106.62, 108.78]}
  K: {value: 0.091}
  t0: {value: -1.99}
  LenCV: {value: 0.115}
  recruit_share: {value: [0.34, 0.33, 0.33]}

fleet:
  catch: {columns: [model_8_area_1, model_8_area_2, model_8_area_3]}
  SL50:
    by_sex:
      female: {by_area: [69.23, 67.34, 72.95]}
      male: {by_area: [67.52, 61.89, 59.98]}
  SL95:
    by_sex:
      female: {by_area: [77.89, 79.22, 74.61]}
      male: {by_area: [76.77, 68.10, 60.00]}
  sel_scale: {by_sex: {female: {by_area: [2.76, 2.98, 1.23]}}}
  dome_weight: {by_area: [0, 0, 0.86]}
  dome_peak: {by_sex: {female: 63.12, male: 63.65}}
  dome_width: {value: 7.41}

obs:
  Iobs: {by_area: [0.125, 0.116, 0.231]}

published:
  RY: {value: 390}
  SSB0: {value: 976}
  depletion: {value: *depletion}
  ssb_ratio: {value: 1.03}
