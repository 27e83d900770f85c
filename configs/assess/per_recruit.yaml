# Values are from Chang, Sun, Chen, Yeh and Chiang (2009), New Zealand Journal of Marine and
# Freshwater Research 43. Lengths are of the carapace.
name: Panulirus penicillatus off Taitung
length_unit: mm
weight_unit: g
maxage: 10  # A stand-in: the paper states none, and 10 fits its tables best.
capture_length: 47

sexes:
  male:
    Linf: 135.2
    K: 0.192
    t0: 0.014
    a: 0.0012
    b: 2.90
    M: 0.49
    current_F: 0.25
    current_F_cv: 0.16
  female:
    Linf: 104.7
    K: 0.259
    t0: 0.0015
    a: 0.0013
    b: 2.92
    M: 0.46
    current_F: 0.37
    current_F_cv: 0.16
    fecundity_a: 0.0024
    fecundity_b: 4.18
    L50: 56.46
    maturity_slope: 0.28

refit_limit: 0.4
# Stand-ins: the paper does not say at which lengths it simulated observations.
size_lengths: [40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110, 115, 120]
maturity_lengths: [35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95]

# The paper numbers its scenarios once for yield (Y, Tables 2 and 4) and once for eggs (E, Tables 3
# and 5). The first is the default.
scenarios:
  medium:  # Y1, E1
    {M_sd: 0.2, length_sd: 0.2, weight_sd: 0.1, fecundity_sd: 0.1, maturity_sample: 100}
  high:  # Y2, E2
    {M_sd: 0.4, length_sd: 0.4, weight_sd: 0.2, fecundity_sd: 0.2, maturity_sample: 10}
  low:  # Y3, E3
    {M_sd: 0.1, length_sd: 0.1, weight_sd: 0.05, fecundity_sd: 0.05, maturity_sample: 200}
  noisy_growth:  # Y4, E4
    {M_sd: 0.2, length_sd: 0.4, weight_sd: 0.1, fecundity_sd: 0.1, maturity_sample: 100}
  noisy_weight:  # Y5
    {M_sd: 0.2, length_sd: 0.2, weight_sd: 0.2, fecundity_sd: 0.1, maturity_sample: 100}
  noisy_maturity:  # E5
    {M_sd: 0.2, length_sd: 0.2, weight_sd: 0.1, fecundity_sd: 0.1, maturity_sample: 10}
  noisy_fecundity:  # E6
    {M_sd: 0.2, length_sd: 0.2, weight_sd: 0.1, fecundity_sd: 0.2, maturity_sample: 100}
  noisy_M:  # Y6, E7
    {M_sd: 0.4, length_sd: 0.2, weight_sd: 0.1, fecundity_sd: 0.1, maturity_sample: 100}
  high_M:  # Y7, E8
    {M_sd: 0.2, length_sd: 0.2, weight_sd: 0.1, fecundity_sd: 0.1, maturity_sample: 100, M: 0.6}
  low_M:  # Y8, E9
    {M_sd: 0.2, length_sd: 0.2, weight_sd: 0.1, fecundity_sd: 0.1, maturity_sample: 100, M: 0.2}
