# An invented fish, small enough to simulate in a moment.
name: Example
nsim: 48
proyears: 15
interval: 3
stock:
  maxage: 12
  R0: 1000
  M: [0.3, 0.4]
  h: [0.7, 0.8]
  Perr: 0.3
  Linf: [95, 105]
  K: 0.2
  t0: -0.5
  L50: [50, 55]
  L50_95: 10
  D: [0.3, 0.5]
  a: 1.0e-5
  b: 3
fleet:
  nyears: 20
  CurrentYr: 2020
  EffYears: [2001, 2010, 2020]
  EffLower: [0.1, 0.6, 0.8]
  EffUpper: [0.2, 0.9, 1]
  L5: [30, 35]
  LFS: [50, 55]
obs:
  Cobs: 0.1
  Iobs: 0.15
procedures: [curE, AvC]
