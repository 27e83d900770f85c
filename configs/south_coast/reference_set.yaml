# The paper's reference set, with equal weights.
base: trial.yaml
name: "South Coast rock lobster: reference set"

models:
  - {name: model_3, base: model_3.yaml, why: "MARAM selectivity."}
  - {name: model_4, base: model_4.yaml, why: "OLRAC selectivity."}
  - {name: model_5, base: model_5.yaml, why: "Effort saturation."}
