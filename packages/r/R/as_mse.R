# Converts results to MSEtool's class MSE.

need_package <- function(package) {
  if (!requireNamespace(package, quietly = TRUE)) fail("this needs the package ", package)
}

new_from <- function(package, class, ...) {
  methods::new(methods::getClass(class, where = asNamespace(package)), ...)
}

check_results <- function(results) {
  if (!inherits(results, "seamark_results")) fail("results must come from sm_run or sm_read")
}

# MSEtool gives every simulation the same weight, so it is handed one model at a time.
simulations_of <- function(results, model) {
  models <- results[["models"]]$model
  if (is.null(model) && length(models) < 2) return(seq_along(dataset(results, "reference/RefY")))
  if (is.null(models)) fail("the study has only one operating model")
  if (!is_text(model) || !model %in% models) fail("model must be one of ", toString(models))
  which(results[["sim_model"]] == model)
}

# A row for each simulation, with its reference points and its draws of one number.
model_table <- function(results, sims) {
  columns <- c(unclass(results[["reference"]]), unclass(results[["draws"]]))
  columns <- columns[!duplicated(names(columns)) & vapply(columns, is.vector, NA)]
  data.frame(lapply(columns, `[`, sims), check.names = FALSE)
}

as_MSE <- function(results, model = NULL) {
  check_results(results)
  sims <- simulations_of(results, model)
  need_package("MSEtool")
  future <- function(name) {
    unname(aperm(dataset(results, paste0("projection/", name))[, sims, , drop = FALSE], c(2, 1, 3)))
  }
  past <- function(name) unname(dataset(results, paste0("history/", name))[sims, , drop = FALSE])
  axes <- dataset_axes(results, "projection/ssb")
  past_years <- dataset_axes(results, "history/ssb")$year
  years <- c(past_years, axes$year)
  om <- model_table(results, sims)
  om$SSBMSY_SSB0 <- om[["SSBMSY"]] / om[["SSB0"]]
  om$CurrentYr <- max(past_years)
  landings <- future("landings")
  unknown <- array(NA_real_, dim(landings))
  data <- lapply(seq_along(axes$mp), function(mp) {
    seen <- new_from("MSEtool", "Data")
    seen@Year <- years
    seen@LHYear <- max(past_years)
    seen@Cat <- cbind(past("landings"), matrix(landings[, mp, ], length(sims)))
    seen
  })
  new_from(
    "MSEtool", "MSE",
    Name = results[["provenance"]][["name"]], nyears = length(past_years),
    proyears = length(axes$year), nMPs = length(axes$mp), MPs = axes$mp, nsim = length(sims),
    OM = om, Obs = data.frame(), SB_SBMSY = future("ssb_ssbmsy"), F_FMSY = future("f_fmsy"),
    N = unknown, B = future("biomass"), SSB = future("ssb"), VB = future("vulnerable"),
    FM = future("F"), SPR = list(Equilibrium = future("spr")), Catch = landings,
    Removals = future("removals"), Effort = future("effort"), TAC = future("tac"), TAE = unknown,
    BioEco = list(Cost = unknown),
    RefPoint = lapply(om[c("MSY", "FMSY", "SSBMSY")], array, c(dim(landings)[1:2], length(years))),
    CB_hist = past("landings"), FM_hist = past("F"), SSB_hist = past("ssb"),
    Hist = new_from("MSEtool", "Hist"), PPD = data, Misc = list()
  )
}
