# The published assessment methods in the closed loop. docs/methods-compared.md says what it shows.
base: ca_lobster.yaml
name: "California spiny lobster: assessment methods compared"

procedures:
  - FMSYref
  - {name: curE, why: "The 2018 effort goes on."}
  - {name: cpue_slope, lambda: 2, cap: 0.2, why: "The model-free rule that the methods are set against."}
