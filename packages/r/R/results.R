# Methods for results.

# A list would give ssb_ssbmsy for `$ssb` if only the first were stored.
`$.seamark_group` <- function(x, name) {
  if (!name %in% names(x)) fail("the results have no '", name, "' here, but ", toString(names(x)))
  x[[name]]
}

print.seamark_group <- function(x, ...) {
  writeLines(strwrap(paste("Datasets:", toString(names(x))), exdent = 2))
  invisible(x)
}

print.seamark_results <- function(x, ...) {
  writeLines(attr(x, "printed"))
  invisible(x)
}

summary.seamark_results <- function(object, by_model = FALSE, ...) {
  if (...length() > 0) fail("summary takes no argument but by_model")
  if (!by_model) return(object[["performance"]])
  if (is.null(object[["models"]])) fail("the study has only one operating model")
  object[["by_model"]]
}

# The path of a projected series, of a path, or of a name that only one dataset has.
dataset_path <- function(results, series) {
  if (!is_text(series)) fail("name one series, as in as.data.frame(results, \"ssb\")")
  paths <- names(attr(results, "axes"))
  found <- intersect(c(series, paste0("projection/", series)), paths)
  # A projected series that was not stored must not give way to its history.
  if (length(found) == 0) found <- paths[basename(paths) == series & !startsWith(paths, "history/")]
  if (length(found) == 0) fail("the results do not hold '", series, "'; see the study's `store`")
  if (length(found) > 1) fail("'", series, "' could be any of ", toString(found))
  found
}

dataset <- function(results, series) {
  results[[strsplit(dataset_path(results, series), "/", fixed = TRUE)[[1]]]]
}

dataset_axes <- function(results, series) attr(results, "axes")[[dataset_path(results, series)]]

# The generic calls its second argument row.names, so a series given by position arrives there.
as.data.frame.seamark_results <- function(x, row.names = NULL,
                                          optional = FALSE, ..., series = row.names) {
  axes <- dataset_axes(x, series)
  values <- dataset(x, series)
  table <- rev(expand.grid(rev(axes), KEEP.OUT.ATTRS = FALSE, stringsAsFactors = FALSE))
  if (!is.null(x[["models"]]) && "sim" %in% names(axes)) {
    before <- seq_len(match("sim", names(axes)))
    table <- cbind(table[before], model = x[["sim_model"]][table$sim], table[-before])
  }
  table$value <- if (is.array(values)) as.vector(aperm(values)) else values
  table
}
