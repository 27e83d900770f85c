# The finfish benchmark study with age samples added, and all 109 of DLMtool's and MSEtool's names.
name: Finfish benchmark, every procedure
nsim: 120
proyears: 50
interval: 4
pstar: 0.5
maxF: 3
reps: 1
seed: 1
tac_basis: removals
stock:
  maxage: 15
  R0: 100000
  M: [0.35, 0.45]
  Msd: [0.05, 0.15]
  h: [0.65, 0.85]
  SRrel: 1
  Perr: [0.2, 0.4]
  AC: [0.3, 0.8]
  Linf: [120, 135]
  K: [0.16, 0.22]
  t0: [-0.7, -0.5]
  LenCV: [0.1, 0.15]
  Ksd: [0, 0]
  Linfsd: [0, 0]
  L50: [80, 90]
  L50_95: [10, 12]
  D: [0.3, 0.5]
  Fdisc: [0, 0.2]
  a: 1.3e-05
  b: 3.1
  Size_area_1: [0.1, 0.15]
  Frac_area_1: [0.1, 0.15]
  Prob_staying: [0.8, 0.9]
fleet:
  nyears: 50
  CurrentYr: 2020
  Spat_targ: [1, 1]
  EffYears: [1, 10, 25, 50]
  EffLower: [0, 0.3, 0.7, 0.8]
  EffUpper: [0, 0.5, 1, 1]
  Esd: [0.1, 0.2]
  qinc: [-1, 1]
  qcv: [0.05, 0.2]
  L5: [35, 45]
  LFS: [60, 70]
  Vmaxlen: [0.8, 1]
  isRel: false
  LR5: [0, 0]
  LFR: [0, 0]
  Rmaxlen: [1, 1]
  DR: [0, 0]
obs:
  Cobs: [0.1, 0.2]
  CAA_nsamp: [200, 200]
  CAA_ESS: [100, 100]
  CAL_nsamp: [200, 200]
  CAL_ESS: [100, 100]
  Iobs: [0.1, 0.25]
  beta: [1, 1]
imp:
  TACFrac: [1, 1]
  TACSD: [0, 0.05]
  TAEFrac: [1, 1]
  TAESD: [0, 0.05]
  SizeLimFrac: [1, 1]
  SizeLimSD: [0, 0]
procedures: [AvC, AvC_MLL, BK, BK_CC, BK_ML, CC1, CC2, CC3, CC4, CC5, CompSRA, CompSRA4010, CurC,
  curE, curE75, curEref, DAAC, DBSRA, DBSRA4010, DBSRA_40, DCAC, DCAC4010, DCAC_40, DCAC_ML, DCACs,
  DD, DD4010, DDe, DDe75, DDes, DepF, DTe40, DTe50, DynF, EtargetLopt, Fadapt, Fdem, Fdem_CC,
  Fdem_ML, FMSYref, FMSYref50, FMSYref75, Fratio, Fratio4010, Fratio_CC, Fratio_ML, GB_CC, GB_slope,
  GB_target, Gcontrol, HDAAC, ICI, ICI2, Iratio, Islope1, Islope2, Islope3, Islope4, IT10, IT5,
  Itarget1, Itarget1_MPA, Itarget2, Itarget3, Itarget4, ItargetE1, ItargetE2, ItargetE3, ItargetE4,
  ITe10, ITe5, ITM, L95target, Lratio_BHI, Lratio_BHI2, Lratio_BHI3, LstepCC1, LstepCC2, LstepCC3,
  LstepCC4, LstepCE1, LstepCE2, Ltarget1, Ltarget2, Ltarget3, Ltarget4, LtargetE1, LtargetE4,
  matlenlim, matlenlim2, MCD, MCD4010, minlenLopt1, MRnoreal, MRreal, NFref, Rcontrol, Rcontrol2,
  SBT1, SBT2, slotlim, SPmod, SPMSY, SPslope, SPSRA, SPSRA_ML, YPR, YPR_CC, YPR_ML]
