# The reference set, and beside it the paper's robustness tests, which are not pooled.
base: trial.yaml
name: "South Coast rock lobster: robustness tests"

models:
  - {name: model_3, base: model_3.yaml}
  - {name: model_4, base: model_4.yaml}
  - {name: model_5, base: model_5.yaml}
  - {name: model_0, base: model_0.yaml, robustness: true, why: "Fixed selectivity."}
  - {name: model_1, base: model_1.yaml, robustness: true, why: "Model 3 with the old catch series."}
  - {name: model_2, base: model_2.yaml, robustness: true, why: "Model 4 with the old catch series."}
  - {name: model_6, base: model_6.yaml, robustness: true, why: "Model 3 with the length data down-weighted."}
  - {name: model_7, base: model_7.yaml, robustness: true, why: "Model 4 likewise. Its catch split is implausible."}
  - {name: model_8, base: model_8.yaml, robustness: true, why: "Model 5 likewise."}
  - {name: R1, base: R1.yaml, robustness: true, why: "Higher steepness."}
  - {name: R2, base: R2.yaml, robustness: true, why: "Lower steepness."}
  - {name: R3, base: R3.yaml, robustness: true, why: "Lower natural mortality."}
  - {name: R4, base: R4.yaml, robustness: true, why: "Higher natural mortality."}
  - {name: R5, base: R5.yaml, robustness: true, why: "More spawning biomass in 2006."}
  - {name: R6, base: R6.yaml, robustness: true, why: "Less spawning biomass in 2006."}
