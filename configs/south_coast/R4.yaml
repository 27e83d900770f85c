base: model_3_variant.yaml
name: "South Coast rock lobster, R4: high natural mortality"

stock:
  M: {value: 0.15, why: "The paper's high alternative."}
