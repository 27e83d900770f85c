# The California spiny lobster in the Cable-CDFW model. Values are from Coates, Mireles and Shiao
# (2016), California Department of Fish and Wildlife. Lengths are mm of carapace; a L^b is grams.
name: California spiny lobster
weight_unit: {name: lb, size: 453.59237}

female:
  Linf: 145.8
  K: 0.1
  t0: 0.01
  a: 0.0129
  b: 2.4455
  increment: {height: 8.37, decay: 0.01}
male:
  Linf: 149
  K: 0.125
  t0: -0.21 # Printed as +0.21, but the paper's ages and sizes need the minus sign.
  a: 0.0053
  b: 2.6247
  increment: {base: 2.59, height: 4.78, centre: 112.37, width: 18.57}

first_age: 1
first_quarter: 3
steps: 97
moult_quarter: 4

# Growth from tagging, for --growth increment and increment-annual.
increments:
  first_age: 1.42
  first_quarter: 1
  first_length: 17.2
  switch_length: 82.5
  small: {base: 3.22, height: 31.96, centre: 21.63, width: 12.22}

M: 0.17
M_weight: 12.5
maturity: {intercept: 23.49, slope: 0.304}
fecundity: {a: 0.9197, b: 2.7}
spawning: [0, 1, 0, 0]

legal_size: 82.5
vulnerability: {intercept: 19, slope: 0.304}
dome: {length: 110, power: 4}
fishing: [0.36, 0, 0, 0.64]
ghost_fishing: 0 # The paper has no data on these two, and sets them to 0.
handling_mortality: 0

reserves: {movement: 0.01, width: 3, edge: 0.75, edge_fishing: 0.2} # Widths are in miles.
mpa:
  - {from: 2000-01, share: 0.045}
  - {from: 2012-13, share: 0.146}
reference_period: {from: 2000-01, to: 2007-08}
