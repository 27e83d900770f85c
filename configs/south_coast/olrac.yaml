# OLRAC selectivity: that of small lobsters rises and falls from year to year.
base: varying_selectivity.yaml

fleet:
  sel_small_median: {value: 1, stand_in: true, why: &unsourced "The paper prints no value. This one has no source."}
  sel_small_sd: {value: 0.2, stand_in: true, why: *unsourced}
  sel_small_AC: {value: 0.7, stand_in: true, why: *unsourced}
  sel_small_length: {value: 50, why: "As in the paper."}
  sel_kink_length: {value: 70, stand_in: true, why: *unsourced}
