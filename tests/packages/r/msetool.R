# MSEtool's metrics, summary and plots of converted results.
library(seamark)
suppressMessages(library(MSEtool))
study <- system.file("extdata", "study.yaml", package = "seamark")
average <- function(x, Data, reps = 1) {
  rec <- new("Rec")
  rec@TAC <- MSEtool::TACfilter(1.2 * mean(Data@Cat[x, ]))
  rec
}
models <- list(list(name = "a"), list(name = "b", stock = list(h = 0.5)))
results <- sm_run(study, list("curE", "FMSYref", mine = average), list(models = models))
mse <- as_MSE(results, "b")
table <- subset(summary(results, by_model = TRUE), model == "b")
for (name in c("P10", "P50", "P100", "PNOF", "STY", "LTY", "Yield", "AAVY", "AAVE")) {
  # FMSYref fishes at FMSY exactly, which only Seamark counts as not overfishing.
  kept <- name != "PNOF" | mse@MPs != "FMSYref"
  same <- all.equal(get(name)(mse)@Mean[kept], table$value[table$metric == name][kept])
  if (!isTRUE(same)) stop(name, ": ", same)
}
stopifnot(
  results$events$failed_advice == 0,
  nrow(summary(mse, silent = TRUE)) == 3,
  Sub(mse, MPs = "mine", sims = 2:3)@SSB[, 1, ] == results$projection$ssb["mine", 50:51, ],
  mse@SSB_hist == results$history$ssb[49:96, ],
  dim(as_MSE(sm_run(study, "AvC"))@SSB) == c(48, 1, 15)
)
pdf(NULL)
for (draw in list(Pplot, Pplot2, Kplot, NOAA_plot, wormplot, PWhisker)) draw(mse)
