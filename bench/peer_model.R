# A benchmark study as MSEtool's operating model.
peer_model <- function(study) {
  om <- MSEtool::Replace(MSEtool::testOM, MSEtool::Perfect_Info, silent = TRUE)
  om@cpars <- list()
  for (key in grep("biascv$|obs$|_nsamp$|_ESS$", slotNames("Obs"), value = TRUE)) {
    slot(om, key) <- c(0, 0)
  }
  values <- c(study, study$stock, study$fleet, study$obs, study$imp)
  values$isRel <- as.character(values$isRel)
  for (key in intersect(names(values), slotNames(om))) slot(om, key) <- unlist(values[[key]])

  years <- om@CurrentYr - om@nyears + seq_len(om@nyears + om@proyears)
  om@cpars$MPA <- matrix(1, length(years), 2)
  for (closure in study$fleet$closures) {
    om@cpars$MPA[years >= closure$from, closure$area] <- closure$open
  }
  om
}
