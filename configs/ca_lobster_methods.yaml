# The published assessment methods in the closed loop. docs/methods-compared.md says what it shows.
base: ca_lobster.yaml
name: "California spiny lobster: assessment methods compared"

# Only the model with the higher cap on F, so that the cap does not protect the stock.
models: null
maxF: 3

procedures:
  - FMSYref
  - {name: curE, why: "The 2018 effort goes on."}
  - {name: cpue_slope, lambda: 2, cap: 0.2, first_share: 0.4, why: "The model-free rule that the methods are set against."}
  - {name: fismo_fmsy, why: "FISMO as published, with a TAC at its Fmsy."}
  - {name: fismo_half, use: fismo_fmsy, multiple: 0.5, why: "FISMO, with a TAC at half its Fmsy."}
  - {name: production_hockey_stick, why: "A Schaefer model of catch and index sets the TAC, by the 40-10 rule."}
  - {name: spr_effort, use: spr_trigger, legal_size: 82.5, dome_length: 110, mpa: 0.146, reference_mpa: 0.045,
     movement: 0.01, reference_from: 2000, reference_to: 2007,
     why: "California's SPR trigger. That effort responds is Seamark's assumption."}
  - {name: spr_size, use: spr_trigger, legal_size: 82.5, dome_length: 110, mpa: 0.146, reference_mpa: 0.045,
     movement: 0.01, reference_from: 2000, reference_to: 2007,
     size_step: 0.03, why: "The SPR trigger, with a size limit that rises by 3% a step."}
  - {name: catch_curve_F01, why: "Effort aims at F0.1, judged by a catch curve from lengths."}
  - {name: catch_curve_F40, why: "Effort aims at F40%, judged by a catch curve from lengths."}
