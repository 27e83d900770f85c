# Every axis of every dataset, against what the program exports. The argument is an older file.
library(seamark)
stopifnot(file.copy(system.file("extdata", "study.yaml", package = "seamark"), "base.yaml"))
run <- function(...) suppressWarnings(sm_run(list(base = "base.yaml", ...)))
refusal <- function(code) tryCatch(code, seamark_error = conditionMessage)

check_series <- function(results, series) {
  lines <- system2(Sys.getenv("SEAMARK"), c("export", shQuote(results$file), "--series", series),
                   stdout = TRUE)
  same <- all.equal(as.data.frame(results, series), read.csv(text = lines)[-1], tolerance = 1e-14)
  if (!isTRUE(same)) stop(series, ": ", toString(same))
}

several <- run(
  nsim = 2, cpars = list(M = c(1 / 3, 0.1 + 0.2)),
  models = list(list(name = "y", weight = 3), list(name = "n", stock = list(h = 0.5))),
  objectives = list(list(name = "safe", quantity = "ssb_ssb0", above = 0.2, at_least = 0.5))
)
single <- run(nsim = 1, proyears = 1, procedures = "AvC")
for (results in list(several, single, sm_read(commandArgs(TRUE)))) {
  for (series in c("ssb", "ssb_by_area", "history/F", "SSB0", "metrics/Yield")) {
    check_series(results, series)
  }
}
yield <- subset(summary(several), metric == "Yield")$value
stopifnot(
  identical(several$draws$M, rep(c(1 / 3, 0.1 + 0.2), 2)),
  identical(several$models$model, c("y", "n")),
  all.equal(as.vector(several$metrics$Yield %*% several$sim_weight), yield),
  identical(unique(summary(several, by_model = TRUE)$model), c("y", "n")),
  identical(names(dimnames(several$unlimited$projection_ssb)), c("sim", "year")),
  identical(dimnames(single$projection$ssb), list(mp = "AvC", sim = "1", year = "2021")),
  grepl("model must be one of y, n", refusal(as_MSE(several)))
)

few <- run(nsim = 2, store = c("ssb_ssbmsy", "history/ssb"))
stopifnot(
  grepl("no 'ssb' here", refusal(few$projection$ssb)),
  grepl("do not hold 'ssb'", refusal(as.data.frame(few, "ssb"))),
  identical(list.files(all.files = TRUE, no.. = TRUE), "base.yaml")
)
