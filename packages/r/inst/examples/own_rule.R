# Tests a rule of one's own by simulation, and then applies it to a fishery's data.
library(seamark)

# Moves the catch with the index: its last two years against the three before.
index_ratio <- function(data, state, cap = 0.2) {
  recent <- tail(data$index, 5)
  ratio <- mean(recent[4:5]) / mean(recent[1:3])
  list(tac = tail(data$catch, 1) * min(max(ratio, 1 - cap), 1 + cap))
}

study <- system.file("extdata", "study.yaml", package = "seamark")
results <- sm_run(study, list("curE", ratio = list(use = index_ratio, cap = c(0.1, 0.3))))
print(results)

status <- apply(results$projection$ssb_ssbmsy, c("year", "mp"), median)
matplot(as.numeric(rownames(status)), status, type = "l", lty = 1, xlab = "Year",
        ylab = "Median SSB/SSBMSY")
legend("topleft", colnames(status), col = seq_len(ncol(status)), lty = 1)

fishery <- system.file("extdata", "fishery.csv", package = "seamark")
print(sm_advise(fishery, list(ratio = list(use = index_ratio, cap = 0.1))))
