base: model_3_variant.yaml
name: "South Coast rock lobster, R1: steepness 0.1 higher"

stock:
  h: {value: 0.813, why: "Model 3's estimate plus 0.1."}
