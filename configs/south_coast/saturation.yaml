# Effort saturation: the more traps there are, the less each one catches.
base: common.yaml

fleet:
  saturation:
    value: 0.5
    stand_in: true
    why: "The paper prints neither the equation nor effort. The form and this level have no source."
