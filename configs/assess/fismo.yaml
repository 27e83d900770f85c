# California spiny lobster as FISMO sees it. The values are from Neilson (2011), Assessment of the
# California Spiny Lobster, California Department of Fish and Game.
maxage: 20
M: 0.16995        # 1.5 K. The report's 0.172 fits only its worked example.
Linf: 27.4        # Length = Linf (1 - exp(-K (age - t0)))
K: 0.1133
t0: -2.3
a: 0.2            # Weight = a length^b, in grams
b: 2.496
weights_per_catch_unit: 1000000  # Grams in a tonne
maturity_age: 5
capture_age: 7
alpha: 0.15       # Of recruitment. The report also runs 0.5.

# These may be left out.
# F0: 0.16995     # The F that is taken to have yielded the mean catch (default: M)
# mean_years: 11  # The last so many catches give that mean (default: 11, or all if fewer)
max_F: 0.6        # The highest F allowed in any year
max_restarts: 50  # Each raises R0 by 5%
