# An age-structured fit to the tables in this folder. They are simulated: the true R0 is 885, and
# spawning biomass in 2020 is 0.18 of its unfished level.
name: Example fit
M: [0.16, 0.21]    # The fit takes the middle of a range, and each simulation of a study draws from it.
h: [0.7, 0.9]
sigmaR: 0.4
selectivity: {form: logistic_age}
indices:
  survey: {selectivity: mature, timing: 0.5}
nsim: 48
