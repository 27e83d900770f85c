# The estimates are those of Table 1 in Johnston and Butterworth (2008).
base: common.yaml
name: "South Coast rock lobster, Model 0: fixed selectivity"

stock:
  h: {value: 0.733}
  D: {value: &depletion 0.34}
  Linf:
    by_sex:
      female: {by_area: [101.06, 100.74, 110.27]}
      male: {by_area: [104.77, 107.21, 112.71]}
  K: {value: 0.09}
  t0: {value: -1.93}
  LenCV: {value: 0.104}
  recruit_share: {value: [0.38, 0.44, 0.18]}

fleet:
  catch: {columns: [model_0_area_1, model_0_area_2, model_0_area_3]}
  SL50:
    by_sex:
      female: {by_area: [64.7, 61.2, 73.3]}
      male: {by_area: [66.9, 61.8, 59.0]}
  SL95:
    by_sex:
      female: {by_area: [71.5, 68.7, 80.4]}
      male: {by_area: [76.6, 67.9, 59.1]}
  sel_scale: {by_sex: {female: {by_area: [1.25, 1.24, 1.19]}}}
  dome_weight: {by_area: [0, 0, 0.76]}
  dome_peak: {by_sex: {female: 63.20, male: 63.23}}
  dome_width: {value: 7.24}

obs:
  Iobs: {by_area: [0.191, 0.224, 0.297]}

published:
  RY: {value: 330}
  SSB0: {value: 772}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.89}
