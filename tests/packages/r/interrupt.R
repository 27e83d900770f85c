# A long run for the test to interrupt. The argument says whether it serves a function.
library(seamark)
study <- system.file("extdata", "study.yaml", package = "seamark")
rule <- if (commandArgs(TRUE) == "function") function(data, state) list(tac = runif(1)) else "AvC"
outcome <- tryCatch(
  sm_run(list(base = study, nsim = 300000, store = "metrics"), list(rule = rule),
         output = "long.h5", threads = 1),
  interrupt = function(condition) "interrupted"
)
stopifnot(identical(outcome, "interrupted"), length(list.files(tempdir())) == 0,
          nrow(showConnections()) == 0, !exists(".Random.seed"))
