nsim: 2
proyears: 3
stock:
  sexes: 2
  areas: 2
  maxage: 9
  M: &range [0.2, 0.3]
  K: *range
  Linf: {by_sex: {female: 100, male: {by_area: [105, 110]}}}
  h: 0.7
  Perr: 0.4
  t0: -1
  age_mature: 3
  a: 1.0e-5
  b: 3
  SSB0: 400
  recruit_share: [0.4, 0.6]
  movement: [[0.9, 0.1], [0.2, 0.8]]
fleet: {nyears: 2, CurrentYr: 2020, catch: catch.csv, SL50: 60, SL95: 75}
obs: {CAL_bins: {from: 0, to: 150, step: 10}}
cpars: {qvar: [[1, 1, 1], [1, 2, 1]]}
procedures: [AvC, {name: quota, use: fixed, tac: [1, 2], limits: {lag: 1}}]
metrics: [{name: low, quantity: ssb_ssb0, below: 0.2, years: [1, -1]}]
