base: model_3_variant.yaml
name: "South Coast rock lobster, R6: spawning biomass 5% lower in 2006"

stock:
  D:
    value: 0.328125
    why: "Fitted so that spawning biomass in 2006, in tonnes, is 0.95 times that of Model 3."
