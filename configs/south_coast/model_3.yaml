# The estimates are those of Table 4 in Johnston and Butterworth (2008).
base: maram.yaml
name: "South Coast rock lobster, Model 3: MARAM selectivity"

stock:
  h: {value: 0.713}
  D: {value: &depletion 0.34}
  Linf:
    by_sex:
      female: {by_area: [101.05, 100.40, 110.22]}
      male: {by_area: [104.94, 107.05, 112.59]}
  K: {value: 0.090}
  t0: {value: -1.93}
  LenCV: {value: 0.104}
  recruit_share: {value: [0.37, 0.44, 0.19]}

fleet:
  catch: {columns: [model_3_area_1, model_3_area_2, model_3_area_3]}
  SL50:
    by_sex:
      female: {by_area: [65.81, 62.31, 74.42]}
      male: {by_area: [67.84, 61.98, 60.03]}
  SL95:
    by_sex:
      female: {by_area: [72.38, 62.31, 81.12]}
      male: {by_area: [77.19, 61.98, 60.03]}
    why: "As printed. For females in area 2 it equals SL50, which may be a misprint: Models 0, 1 and 5 have about 69."
  sel_scale: {by_sex: {female: {by_area: [1.25, 1.23, 1.19]}}}
  dome_weight: {by_area: [0, 0, 0.76]}
  dome_peak: {by_sex: {female: 63.28, male: 63.21}}
  dome_width: {value: 7.25}

obs:
  Iobs: {by_area: [0.188, 0.226, 0.294]}

published:
  RY: {value: 330}
  SSB0: {value: 781}
  depletion: {value: *depletion}
  ssb_ratio: {value: 0.89}
