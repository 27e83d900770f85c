# A study that is driven by a history of catches. The stock and its catches are invented: replace
# them with your own. The manual's walk-through takes this study from the catches to a report.
name: Example with a catch history
description: An invented stock with 30 years of catches, under constant and index-based TACs.
weight_unit: t
length_unit: cm

nsim: 300                 # Simulations.
proyears: 25              # Years to project.
interval: 2               # Years between updates of the TAC.

stock:
  maxage: 20              # The plus group.
  M: [0.18, 0.25]         # Natural mortality, per year. A range is drawn once per simulation.
  h: [0.65, 0.85]         # Steepness.
  Perr: [0.3, 0.4]        # Standard deviation of log recruitment.
  AC: 0.3                 # Its autocorrelation.
  Linf: 80                # Von Bertalanffy growth.
  K: 0.2
  t0: -0.5
  a: 1.0e-8               # Weight = a length^b, in the unit of the catches.
  b: 3
  L50: [42, 46]           # Length at 50% maturity.
  L50_95: 8               # The increment from there to 95% maturity.
  D: [0.25, 0.4]          # Depletion in CurrentYr. R0 is solved so that the catches lead to it.

fleet:
  nyears: 30              # Years of history. The stock is unfished before the first.
  CurrentYr: 2023         # The last historical year.
  catch: catch_history.csv  # Landings, with a row for every historical year.
  L5: [28, 32]            # Length at 5% selectivity.
  LFS: [42, 46]           # Length at full selectivity.

obs:                      # Observation errors, as CVs.
  Cobs: 0.05              # Catch.
  Iobs: [0.15, 0.25]      # The abundance indices and CPUE.

imp:
  TACSD: 0.05             # Yearly variation in catch around the TAC.

procedures:
  - FMSYref               # A reference procedure, which knows the true FMSY.
  - {name: current_catch, use: fixed, tac: 950}
  - {name: low_catch, use: fixed, tac: 550}
  - name: index_target    # The TAC moves towards a target level of the index.
    use: Itarget1
    limits: {max_rise: 0.15, max_fall: 0.15}
  - name: cpue_trend      # The TAC starts below today's catch, and then follows the trend in CPUE.
    use: cpue_slope
    lambda: 2
    first_share: 0.8
    cap: 0.15

objectives:
  - name: stock_safe
    meaning: Spawning biomass stays above 20% of unfished in nine years out of ten
    quantity: ssb_ssb0
    above: 0.2
    at_least: 0.9
  - name: good_catch
    meaning: Landings average at least 700 t a year
    quantity: landings
    at_least: 700
