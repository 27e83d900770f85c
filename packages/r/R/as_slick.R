# Converts results to the object that Slick displays.

slick_series <- c(ssb_ssbmsy = "SSB/SSBMSY", f_fmsy = "F/FMSY", ssb = "Spawning biomass",
                  landings = "Landings")

# The standard metrics that lie between 0 and 1, and for which higher is better.
spider_metrics <- c("P10", "P50", "P100", "PNOF", "PGK", "STY", "LTY", "AAVY", "AAVE")

# The path of a metric's scores, in which each unusual byte is written in hex.
metric_path <- function(name) {
  bytes <- charToRaw(enc2utf8(name))
  plain <- bytes %in% charToRaw(paste(c(letters, LETTERS, 0:9, "_"), collapse = ""))
  parts <- ifelse(plain, rawToChar(bytes, multiple = TRUE), paste0("_", bytes))
  paste0("metrics/", paste(parts, collapse = ""))
}

# Turns arrays of mp x sim (x year) into one of sim x model x mp x array (x year).
stack_by_model <- function(arrays, models) {
  size <- dim(arrays[[1]])
  size <- c(size[1], size[2] / models, models, size[-(1:2)], length(arrays))
  order <- if (length(size) == 4) c(2, 3, 1, 4) else c(2, 3, 1, 5, 4)
  aperm(array(unlist(arrays, use.names = FALSE), size), order)
}

# A series as mp x sim x year, with the same history under every procedure.
with_history <- function(name, results) {
  future <- dataset(results, paste0("projection/", name))
  past <- dataset(results, paste0("history/", name))
  array(c(rep(past, each = nrow(future)), future), dim(future) + c(0, 0, ncol(past)))
}

slick_models <- function(results) {
  models <- results[["models"]]
  if (is.null(models)) {
    return(data.frame(Factor = "Model", Level = "Base", Description = "The study's model."))
  }
  if (length(unique(models$weight)) > 1) {
    warning(warningCondition(
      "Slick gives the same weight to each model that it shows, whereas this study does not",
      class = "seamark_warning"
    ))
  }
  role <- ifelse(models$robustness, "Robustness test.", sprintf("Weight %.3g.", models$weight))
  data.frame(Factor = "Model", Level = models$model, Description = trimws(paste(role, models$why)))
}

as_Slick <- function(results) {
  check_results(results)
  need_package("Slick")
  factors <- slick_models(results)
  models <- nrow(factors)
  axes <- dataset_axes(results, "projection/ssb_ssbmsy")
  past_years <- dataset_axes(results, "history/ssb_ssbmsy")$year
  table <- summary(results, by_model = !is.null(results[["models"]]))
  if (is.null(table[["model"]])) table$model <- factors$Level
  metrics <- unique(table$metric)
  keys <- list(factor(table$model, factors$Level), factor(table$mp, axes$mp),
               factor(table$metric, metrics))
  means <- unname(tapply(table$value, keys, identity))
  paths <- vapply(metrics, metric_path, "")
  scored <- paths %in% names(attr(results, "axes"))

  part <- function(class, codes, labels = codes, ...) {
    new_from("Slick", class, Code = codes, Label = unname(labels), Description = unname(labels),
             ...)
  }
  slick <- new_from("Slick", "Slick")
  slick@Title <- results[["provenance"]][["name"]]
  slick@MPs <- part("MPs", axes$mp)
  slick@OMs <- new_from("Slick", "OMs", Factors = factors,
                        Design = data.frame(Model = factors$Level, row.names = factors$Level))
  scores <- lapply(paths[scored], dataset, results = results)
  slick@Boxplot <- part("Boxplot", metrics[scored], Value = stack_by_model(scores, models))
  status <- slick_series[1:2]
  series <- lapply(paste0("projection/", names(status)), dataset, results = results)
  slick@Kobe <- part("Kobe", names(status), status, Time = axes$year,
                     Value = stack_by_model(series, models))
  series <- lapply(names(slick_series), with_history, results)
  slick@Timeseries <- part("Timeseries", names(slick_series), slick_series,
                           Time = c(past_years, axes$year), TimeNow = max(past_years),
                           Value = stack_by_model(series, models))
  # Slick takes higher to be better, which it is not for these.
  shown <- !metrics %in% c("failed_advice", "shortfall", "f_at_cap")
  slick@Quilt <- part("Quilt", metrics[shown], Value = means[, , shown, drop = FALSE])
  slick@Tradeoff <- part("Tradeoff", metrics[shown], Value = means[, , shown, drop = FALSE])
  shown <- metrics %in% spider_metrics
  slick@Spider <- part("Spider", metrics[shown], Value = means[, , shown, drop = FALSE])
  slick
}
