# A study of an invented fish. It runs as it is; replace its values with those of your own stock.
#
#   seamark check study.yaml    lists errors, and settings that may mislead
#   seamark run study.yaml      simulates, writes study.h5 and prints the performance table
#   seamark report study.h5     writes a page for managers
#   seamark keys                explains every key, including those left out here
#
# A value is a number, a range [low, high] that is drawn once per simulation, or
# {normal: [mean, sd], within: [low, high]}. In braces it can carry notes, as h does below.
name: Example study
weight_unit: kg           # Units are labels: the values below are not converted.
length_unit: cm

nsim: 200                 # Simulations. More give smaller Monte Carlo errors.
proyears: 30              # Years to project.
interval: 2               # Years between updates of the advice.
seed: 1                   # The same seed gives the same results.

stock:
  maxage: 18              # The oldest age, which holds all older fish too.
  R0: 1000000             # Unfished recruits. This sets the scale of biomass and catch.
  M: [0.25, 0.35]         # Natural mortality, per year.
  # Steepness. Add `stand_in: true` to a guess, and every run will remind you of it.
  h: {value: [0.65, 0.85], why: "Say here where the value came from."}
  Perr: [0.3, 0.5]        # Standard deviation of log recruitment.
  AC: [0.1, 0.4]          # Its correlation from year to year.
  Linf: {normal: [100, 3], within: [92, 108]}  # Von Bertalanffy growth: asymptotic length,
  K: [0.18, 0.22]         # rate,
  t0: -0.5                # and age at zero length.
  a: 1.0e-5               # Weight = a length^b.
  b: 3
  L50: [50, 55]           # The length at which half are mature.
  L50_95: 10              # The further growth until 95% are.
  D: [0.3, 0.5]           # Spawning biomass today, as a share of unfished.

fleet:
  nyears: 40              # Years of history, which starts unfished.
  CurrentYr: 2020         # The last of them.
  EffYears: [1981, 2000, 2020]  # Relative effort in these years lies between
  EffLower: [0, 0.6, 0.8]       # these values
  EffUpper: [0, 0.9, 1]         # and these.
  Esd: 0.1                # Yearly variation in historical effort.
  qcv: 0.1                # Yearly variation in future catchability.
  L5: [35, 40]            # The length at which the gear selects 5%,
  LFS: [55, 60]           # and at which it selects fully.

obs:                      # The data that procedures see. Errors are CVs.
  Cobs: 0.1               # Yearly error in catch.
  Cbiascv: 0.05           # Persistent bias in catch.
  Iobs: [0.1, 0.25]       # Yearly error in the indices and CPUE.
  CAL_nsamp: 200          # Fish measured each year,
  CAL_ESS: 50             # and the effective size of that sample.

imp:                      # How advice is followed.
  TACFrac: [0.95, 1.05]   # Mean catch as a share of the TAC.
  TACSD: 0.05             # Yearly variation in that share.

procedures:               # `seamark mp list` shows the others.
  - NFref                 # A benchmark: no fishing.
  - curE                  # Effort stays as it is today.
  - AvC                   # The TAC is the average historical catch.
  - {name: less_effort, use: fixed, effort: 0.7}
  - name: follow_cpue     # The TAC follows the trend in CPUE.
    use: cpue_slope
    lambda: [1, 2]        # A list tries each value.
    limits: {max_fall: 0.1}

metrics:                  # Your own, beside the built-in ones.
  - {name: final_depletion, quantity: ssb_ssb0, statistic: last, across: median}

objectives:               # What a procedure must achieve.
  - name: stock_safe
    meaning: Stay clear of a low stock
    quantity: ssb_ssb0
    above: 0.2
    at_least: 0.9
  - {name: catch_kept, metric: Yield, at_least: 0.6}
