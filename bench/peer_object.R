# Times an installed MSEtool on a saved operating model, in processor seconds.
#   Rscript peer_object.R OM.rds NSIM NFref,curE,AvC
suppressMessages(library(MSEtool))
suppressMessages(library(DLMtool))
args <- commandArgs(TRUE)
om <- tryCatch(readRDS(args[1]), error = function(fault) get(load(args[1])[1]))
om <- suppressMessages(SubCpars(om, seq_len(as.numeric(args[2]))))
procedures <- strsplit(args[3], ",")[[1]]
spent <- system.time(suppressMessages(
  Project(Simulate(om, silent = TRUE), procedures, silent = TRUE, checkMPs = FALSE)
))
cat(sprintf("total %.1f s\n", spent[["user.self"]] + spent[["sys.self"]]))
