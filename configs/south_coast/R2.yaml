base: model_3_variant.yaml
name: "South Coast rock lobster, R2: steepness 0.1 lower"

stock:
  h: {value: 0.613, why: "Model 3's estimate less 0.1."}
