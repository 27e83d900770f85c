# MARAM selectivity: the logistic curve shifts along the lengths from year to year.
base: varying_selectivity.yaml

fleet:
  sel_shift_mean: {value: 0, stand_in: true, why: &unsourced "The paper prints no value. This one has no source."}
  sel_shift_sd: {value: 2, stand_in: true, why: *unsourced}
  sel_shift_AC: {value: 0.5, stand_in: true, why: *unsourced}
