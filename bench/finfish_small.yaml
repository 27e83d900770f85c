# The finfish study with few ages and years, so that a million simulations are quick. It draws as
# many parameters, and observes the same series. Two models make the quantiles weighted ones, which
# need the most memory.
base: finfish_12.yaml
name: Small finfish
proyears: 10
interval: 10
stock:
  maxage: 4
  M: [0.6, 0.8]
  K: [0.5, 0.6]
  Msd: [0, 0]
fleet:
  nyears: 6
  EffYears: [1, 2, 4, 6]
grid:
  stock.SRrel: [1, 2]
procedures: [curE, curE75]
store: [draws, projection/landings]
