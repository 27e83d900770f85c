# The runs of FISMO in Neilson (2011). The report does not print the catches that it ran, so sets
# 1 to 3 are Seamark's reconstruction from its tables and figures. None was tuned to a result.
#   set2: recreational catch at 44% of commercial. Table 9 to 1994, Figure 24 to 2009, then the text.
#   set1: commercial only. Table 6 for 1999-2009; before that set2 less 35 t, the gap between
#         Tables 7 and 6; and for 2010, 454 / 1.44.
#   set3: recreational catch at 61%. set1 + (set2 - set1) 61 / 44, and the text's value for 2010.
first_year: 1976
catches:  # In tonnes.
  set1: [129.41, 110.88, 251.28, 187.18, 185.77, 214.26, 235.15, 235.45, 199.26, 200.72, 219.50,
    202.03, 275.37, 335.43, 318.93, 266.70, 265.56, 252.07, 214.56, 279.31, 295.74, 414.83,
    296.97, 220.54, 319.83, 315.78, 317.82, 332.65, 388.44, 345.90, 403.15, 300.75, 334.61,
    336.59, 315.40]
  set2: [164.41, 145.88, 286.28, 222.18, 220.77, 249.26, 270.15, 270.45, 234.26, 235.72, 254.50,
    237.03, 310.37, 370.43, 353.93, 301.70, 300.56, 287.07, 249.56, 314.31, 330.74, 449.83,
    331.97, 255.74, 355.11, 351.06, 353.10, 367.95, 423.78, 381.20, 445.50, 357.01, 418.90,
    476.87, 454.00]
  set3: [177.94, 159.40, 299.80, 235.71, 234.29, 262.78, 283.67, 283.97, 247.79, 249.24, 268.02,
    250.55, 323.89, 383.95, 367.45, 315.23, 314.08, 300.59, 263.08, 327.83, 344.26, 463.35,
    345.49, 269.34, 368.74, 364.69, 366.73, 381.59, 437.43, 394.84, 461.86, 378.75, 451.47,
    531.07, 508.00]
scenarios:  # `set` is applied to the biology, as --set is.
  "1": {catches: set2, from: 1996, to: 2010, set: [alpha=0.15]}
  "2": {catches: set3, from: 1996, to: 2010, set: [alpha=0.15]}
  "3": {catches: set2, from: 1996, to: 2010, set: [alpha=0.5]}
  "4": {catches: set3, from: 1996, to: 2010, set: [alpha=0.5]}
  "5": {catches: set2, from: 1976, to: 2010, set: [alpha=0.15]}
  "6": {catches: set3, from: 1976, to: 2010, set: [alpha=0.15]}
  "7": {catches: set2, from: 1976, to: 2010, set: [alpha=0.5]}
  "8": {catches: set3, from: 1976, to: 2010, set: [alpha=0.5]}
  # Appendix G
  G1: {catches: set1, from: 1996, to: 2010, set: [alpha=0.15]}
  G2: {catches: set1, from: 1996, to: 2010, set: [alpha=0.5]}
  G3: {catches: set1, from: 1976, to: 2010, set: [alpha=0.15]}
  G4: {catches: set1, from: 1976, to: 2010, set: [alpha=0.5]}
  # The worked example seeks no Fmsy, and its numbers are printed on the scale of R0 = 1425.
  example: {catches: set2, from: 1995, to: 2009, set: [M=0.172, F0=0.25, mean_years=15], shown_R0: 1425}
