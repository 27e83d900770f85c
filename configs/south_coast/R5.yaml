base: model_3_variant.yaml
name: "South Coast rock lobster, R5: spawning biomass 10% higher in 2006"

stock:
  D:
    value: 0.362603
    why: "Fitted so that spawning biomass in 2006, in tonnes, is 1.1 times that of Model 3."
