base: ca_lobster.yaml
name: California spiny lobster with a recreational fleet (an illustration)
description: >-
  An illustration, and not a published model. It adds the recreational fishery, which takes 27-43%
  of the catch, to the model of Hofmeister, Valencia and Hordyk (2021), which leaves it out. Only
  that share has a source: the fleet's gear, discards and history are stand-ins. Depletion is kept,
  so the two fleets share the fishing that the published model gives to one. R0 is arbitrary, so
  catches compare procedures and are not real quotas.

# Each fleet has the keys of `fleet` in ca_lobster.yaml, except those given here.
fleets:
  commercial: {}
  recreational:
    catch_share: {value: [0.27, 0.43], why: "The recreational share of the catch, from the report."}
    EffYears: {value: [1872, 1945, 2005, 2018], stand_in: true, why: &history "Invented: none before 1945, then a steady rise, faster of late."}
    EffLower: {value: [0, 0, 0.4, 1], stand_in: true, why: *history}
    EffUpper: {value: [0, 0, 0.7, 1], stand_in: true, why: *history}
    L5: {value: [60, 70], stand_in: true, why: "Invented: divers and hoop nets are taken to handle fewer short lobsters than traps do."}
    LFS: {value: [78, 82], stand_in: true, why: "Invented: as for today's traps."}
    Vmaxlen: {value: [0.8, 1], stand_in: true, why: "Invented: no trap entrance keeps large lobsters out."}
    DR: {value: 0, stand_in: true, why: "Invented: every legal lobster is kept, and the bag limit is ignored."}

procedures:
  - {name: NFref, why: "A benchmark: no fishing."}
  - {name: curE, why: "Both fleets' effort stays as in 2018."}
  - {name: effort_30_both, use: fixed, effort: 0.3, why: "Both fleets' effort falls to 30% of its 2018 level."}
  - {name: effort_30_commercial, use: fixed, effort: 0.3, limits: &commercial {fleets: [commercial]}, why: "Only commercial effort falls."}
  - {name: slope_both, use: cpue_slope, lambda: 2, first_share: 0.4, why: "A TAC that follows the trend in CPUE, shared as the recent catch was."}
  - {name: slope_commercial, use: cpue_slope, lambda: 2, first_share: 0.4, limits: *commercial, why: "The CPUE rule, with recreational effort left as in 2018."}
  - {name: size_90_both, use: fixed, LR5: 88, LFR: 90, why: "The minimum size rises from 82.5 to 90 mm."}
  - {name: size_90_commercial, use: fixed, LR5: 88, LFR: 90, limits: *commercial, why: "It rises for the commercial fleet only."}
