# What R1 to R6 share: Model 3 with its catches kept, and its unfished biomass solved again.
base: model_3.yaml
published: null  # The paper gives no results for them.
