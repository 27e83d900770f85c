# What the two forms of varying selectivity share.
base: common.yaml

fleet:
  sel_vary_from:
    value: 2005
    stand_in: true
    why: "The paper estimated the earlier changes but does not print them, so there are none."
