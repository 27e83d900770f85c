base: model_3_variant.yaml
name: "South Coast rock lobster, R3: low natural mortality"

stock:
  M: {value: 0.07, why: "The paper's low alternative."}
