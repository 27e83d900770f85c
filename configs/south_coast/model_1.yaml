# The estimates are those of Table 2 in Johnston and Butterworth (2008).
base: maram.yaml
name: "South Coast rock lobster, Model 1: MARAM selectivity, old catch series"

stock:
  h: {value: 0.705}
  D: {value: &depletion 0.35}
  Linf:
    by_sex:
      female: {by_area: [101.05, 100.39, 110.22]}
      male: {by_area: [104.94, 107.04, 112.58]}
  K: {value: 0.089}
  t0: {value: -1.94}
  LenCV: {value: 0.104}
  recruit_share: {value: [0.38, 0.40, 0.22]}

fleet:
  catch: {columns: [model_1_area_1, model_1_area_2, model_1_area_3]}
  SL50:
    by_sex:
      female: {by_area: [65.82, 62.29, 74.29]}
      male: {by_area: [67.90, 62.00, 60.00]}
  SL95:
    by_sex:
      female: {by_area: [72.45, 69.24, 81.06]}
      male: {by_area: [77.32, 62.00, 60.00]}
  sel_scale: {by_sex: {female: {by_area: [1.25, 1.25, 1.20]}}}
  dome_weight: {by_area: [0, 0, 0.77]}
  dome_peak: {by_sex: {female: 63.22, male: 63.22}}
  dome_width: {value: 7.25}

obs:
  Iobs: {by_area: [0.173, 0.281, 0.290]}

published:
  RY: {value: 328}
  SSB0: {value: 796}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.89}
