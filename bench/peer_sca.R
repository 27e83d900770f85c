# Times an installed SAMtool's fits in a study's closed loop, in processor seconds.
#   Rscript peer_sca.R finfish_sca.yaml NSIM [CATCH_CV]
# SAMtool takes the catch's sd as 0.01, unless a CV is given here.
suppressMessages(library(SAMtool))
args <- commandArgs(TRUE)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
source(file.path(here, "peer_model.R"))
study <- yaml::read_yaml(args[1])
study$nsim <- as.numeric(args[2])

fits <- new.env()
timed_rule <- structure(class = "MP", function(x, Data, reps = 1) {
  if (length(args) > 2) Data@CV_Cat[] <- as.numeric(args[3])
  spent <- system.time(advice <- SAMtool::SCA_4010(x, Data, reps), gcFirst = FALSE)
  fits$seconds <- c(fits$seconds, spent[["user.self"]] + spent[["sys.self"]])
  fits$converged <- c(fits$converged, tail(advice@Misc$diagnostic$hess, 1))
  advice
})

history <- suppressMessages(MSEtool::Simulate(peer_model(study), silent = TRUE))
invisible(suppressMessages(
  MSEtool::Project(history, "timed_rule", silent = TRUE, checkMPs = FALSE)
))
cat(sprintf("%d fits, %d converged, %.4f s a fit\n",
            length(fits$seconds), sum(fits$converged), mean(fits$seconds)))
