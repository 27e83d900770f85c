# An invented fish, to try the procedure on. `seamark keys` explains each key.
name: A trial of my_rule
nsim: 100
proyears: 30
interval: 2
maxF: 3
seed: 1

stock:
  maxage: 15
  R0: 1000
  M: [0.3, 0.4]
  Msd: [0, 0.1]
  h: [0.7, 0.8]
  SRrel: 1
  Perr: [0.2, 0.3]
  AC: [0.2, 0.5]
  Linf: [95, 105]
  K: [0.2, 0.25]
  t0: -0.5
  LenCV: 0.1
  Ksd: 0
  Linfsd: 0
  L50: [50, 55]
  L50_95: 10
  D: [0.3, 0.5]
  Fdisc: 0.1
  a: 0.00001
  b: 3
  Size_area_1: 0.2
  Frac_area_1: 0.2
  Prob_staying: 0.85

fleet:
  nyears: 30
  CurrentYr: 2020
  Spat_targ: 1
  EffYears: [1, 15, 30]
  EffLower: [0.1, 0.6, 0.8]
  EffUpper: [0.2, 0.9, 1]
  Esd: 0.1
  qinc: 0
  qcv: 0.1
  L5: [30, 35]
  LFS: [50, 55]
  Vmaxlen: 1
  isRel: false
  LR5: 0
  LFR: 0
  Rmaxlen: 1
  DR: 0

obs:
  Cobs: 0.1
  Iobs: 0.15
  CAL_nsamp: 100
  CAL_ESS: 50
  CAA_nsamp: 100
  CAA_ESS: 50

plugins: [build/my_rule.so]

procedures:
  - "my_rule"
  - {name: "my_rule_gentle", use: "my_rule", gain: 0.3}
  - curE
  - FMSYref
