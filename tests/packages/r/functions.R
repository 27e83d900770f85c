# Functions passed as objects, against the same functions in a script.
library(seamark)
study <- system.file("extdata", "study.yaml", package = "seamark")
fishery <- system.file("extdata", "fishery.csv", package = "seamark")
run <- function(...) suppressWarnings(sm_run(study, ..., set = list(nsim = 3)))
refusal <- function(code) tryCatch(code, seamark_error = conditionMessage)

noisy <- function(data, state, share = 1) {
  calls <- if (is.null(state)) 1 else state + 1
  list(tac = share * mean(data$catch) * exp(rnorm(1, 0, 0.1)) / calls, state = calls)
}
classic <- function(x, Data, reps = 1) {
  rec <- new("Rec")
  rec@TAC <- mean(Data@Cat[x, ]) * sample(10, 1) / 10
  rec
}
script <- "it's $(a) rule.R"
dump(c("noisy", "classic"), script)
settings <- list(share = c(1 / 3, 0.9), limits = list(max_fall = 0.2))

RNGkind("L'Ecuyer-CMRG", "Box-Muller")
set.seed(5)
seed <- .Random.seed
served <- run(list("curE", noisy = c(use = noisy, settings), classic = classic))
stopifnot(identical(.Random.seed, seed), !exists(".__C__Rec", globalenv(), inherits = FALSE))
scripted <- run(list("curE", noisy = c(script = script, settings), classic = list(script = script)))
stopifnot(identical(served$projection, scripted$projection), nrow(served$projection$tac) == 4,
          served$events$failed_advice == 0)

quota <- function(tac) function(data, state) list(tac = tac)
label <- "=n'o \"$HOME\", NA"
closures <- run(structure(list(quota(1 / 3), quota(20)), names = c(label, "no")))
stopifnot(closures$projection$tac[label, , ] == 1 / 3, closures$projection$tac["no", , ] == 20,
          identical(unique(summary(closures)$mp), c(label, "no")))

advice <- sm_advise(fishery, list(
  "AvC", own = list(script = script, use = "noisy", share = 0.5),
  noisy = list(use = noisy, share = 0.5), again = "AvC", seven = quota(7)
))
stopifnot(identical(advice$mp, c("AvC", "own", "noisy", "again", "seven")),
          advice$value[2] == advice$value[3], advice$value[c(1, 4, 5)] == c(110, 110, 7))

failing <- list(bad = function(data, state) stop("no index"))
stopifnot(
  grepl("no index", tryCatch(sm_run(study, failing), seamark_warning = conditionMessage)),
  grepl("stock.M: must be above 0", refusal(sm_run(study, failing, list(stock.M = -1)))),
  grepl("needs a name", refusal(run(list(noisy)))),
  grepl("must be a function of", refusal(run(list(odd = function(a) a)))),
  grepl("only in a study", refusal(sm_advise(fishery, list(a = c(use = noisy, settings))))),
  grepl("not a Seamark results file", refusal(sm_read(fishery))),
  nrow(showConnections()) == 0,
  length(list.files(tempdir(), "^seamark")) == 0
)
Sys.setenv(SEAMARK = "absent")
stopifnot(grepl("SEAMARK is 'absent'", refusal(run())))
