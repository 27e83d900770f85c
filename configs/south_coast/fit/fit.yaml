# Model 3, fitted with a likelihood like that of Johnston and Butterworth (2008). Their CPUE and
# lengths are not published, so THE TABLES HERE ARE SIMULATED from ../model_3.yaml. They show that
# the fit recovers a known stock, and say nothing of the real one.
name: South Coast rock lobster, Model 3, on simulated data
study: ../model_3.yaml
h: {prior: [0.713, 0.15]}

# Each sd is that of a weak prior about the study's value. The paper prints none of them.
estimate:
  recruit_share: {}
  Linf: {sd: 5}
  K: {sd: 0.01}
  t0: {sd: 0.5}
  LenCV: {sd: 0.02}
  SL50: {sd: 10}
  SL95: {sd: 10}
  sel_scale: {sd: 0.5}
  dome_weight: {sd: 0.2}
  dome_peak: {sd: 10}
  dome_width: {sd: 3}

deviations:
  years: [1974, 1997]
  shares: {years: [1973, 2000], sd: 0.05}
  shifts: {years: [1994, 2004], sd: 2}   # The paper prints no sd.

indices:
  cpue_1: {selectivity: fleet, area: 1, sd: estimate}
  cpue_2: {selectivity: fleet, area: 2, sd: estimate}
  cpue_3: {selectivity: fleet, area: 3, sd: estimate}

length_likelihood: lognormal
weights: {lengths: 1}   # Models 6 to 8 have 0.1.
