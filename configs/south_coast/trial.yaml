# The procedures, and how they are run and judged, in every South Coast study.
description: >-
  An approximate reconstruction of the operating models of Johnston and Butterworth (2008) for
  South Coast rock lobster, Palinurus gilchristi. The paper's printed unfished biomass cannot
  support the catches, so it is solved again, and comes out several times larger. The catch history
  is a stand-in, fitted to published results; weight, maturity and the yearly variation in
  selectivity are stand-ins too. Use it to compare procedures, and not to set a quota.
weight_unit: t
length_unit: mm
nsim: 120
proyears: 20
interval: 1
seed: 1

# The paper gives no lambda, and none of these is the adopted OMP-2008. The first TAC is for 2008,
# from CPUE up to 2006; the 2007 catch repeats that of 2006.
procedures:
  - {name: constant_381, use: fixed, tac: 381, limits: &timing {lag: 1, start: 2008}, why: "The 2006 catch goes on."}
  - {name: constant_330, use: fixed, tac: 330, limits: *timing, why: "About the published replacement yield."}
  - {name: slope_1, use: cpue_slope, lambda: 1, cap: 0.1, limits: *timing, why: "The paper's rule, with its suggested cap of 10%."}
  - {name: slope_3, use: cpue_slope, lambda: 3, cap: 0.1, limits: *timing, why: "The paper's rule, with three times the response."}
  - {name: slope_1_cap_5, use: cpue_slope, lambda: 1, cap: 0.05, limits: *timing, why: "The paper's rule, with the 5% cap that was adopted."}
  - {name: slope_3_cap_5, use: cpue_slope, lambda: 3, cap: 0.05, limits: *timing, why: "Three times the response, with the 5% cap."}

metrics:
  - name: ssb_2025_2006
    meaning: "Bsp2025/Bsp2006, for which OMP-2008 sought a median of 1.20 under Model 3"
    quantity: ssb
    relative_to: last_historical_year
    calendar_years: 2025
    statistic: last
    across: median
  - {name: mean_catch, quantity: landings}
  - {name: catch_change, quantity: landings, statistic: mean_change}

objectives:
  - name: no_decline
    meaning: "An illustration, not the agency's: median spawning biomass is no lower in 2025 than in 2006"
    metric: ssb_2025_2006
    at_least: 1
  - name: stock_safe
    meaning: "An illustration, not the agency's: stay clear of a low stock"
    quantity: ssb_ssb0
    above: 0.2
    statistic: every_year
    at_least: 0.9
