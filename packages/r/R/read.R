# Reads a results file whole, so that the object outlives the file.

group_names <- c("draws", "reference", "history", "projection", "events", "metrics", "unlimited")

as_utf8 <- function(values) {
  if (is.character(values)) Encoding(values) <- "UTF-8"
  values
}

# The labels of a dataset's axes, in the file's order, which ncdf4 reverses.
axes_of <- function(variable) {
  axes <- rev(variable$dim)
  names <- vapply(axes, function(axis) sub("^projection_", "", basename(axis$name)), "")
  structure(lapply(axes, function(axis) as_utf8(as.vector(axis$vals))), names = names)
}

read_dataset <- function(file, path) {
  axes <- axes_of(file$var[[path]])
  values <- ncdf4::ncvar_get(file, path, collapse_degen = FALSE, raw_datavals = TRUE)
  if (length(axes) < 2) return(as_utf8(as.vector(values)))
  aperm(array(values, rev(unname(lengths(axes))), rev(axes)))
}

# Nests datasets by their paths.
as_group <- function(datasets) {
  first <- sub("/.*", "", names(datasets))
  members <- lapply(split(datasets, factor(first, unique(first))), function(part) {
    if (!grepl("/", names(part)[1], fixed = TRUE)) return(part[[1]])
    as_group(structure(part, names = sub("^[^/]*/", "", names(part))))
  })
  structure(members, class = "seamark_group")
}

read_models <- function(file) {
  column <- function(name) read_dataset(file, paste0("models/", name))
  data.frame(model = axes_of(file$var[["models/weight"]])$model, weight = column("weight"),
             robustness = column("robustness") == 1, why = column("why"))
}

read_results <- function(path, quiet) {
  # The program goes first, since it says best what is wrong with a file.
  printed <- call_program(c("summary", path), quiet = quiet)
  file <- ncdf4::nc_open(path)
  on.exit(ncdf4::nc_close(file))
  paths <- names(file$var)[sub("/.*", "", names(file$var)) %in% group_names]
  results <- unclass(as_group(sapply(paths, read_dataset, file = file, simplify = FALSE)))
  results$performance <- program_table(c("summary", path), quiet = TRUE)
  if ("models/weight" %in% names(file$var)) {
    results$models <- read_models(file)
    results$sim_model <- results$models$model[read_dataset(file, "models/sim_model")]
    results$sim_weight <- read_dataset(file, "models/sim_weight")
    results$by_model <- program_table(c("summary", path, "--by-model"), quiet = TRUE)
  }
  results$provenance <- lapply(ncdf4::ncatt_get(file, 0), as_utf8)
  results$file <- path
  structure(results, axes = lapply(file$var[paths], axes_of), printed = printed,
            class = "seamark_results")
}

sm_read <- function(file) read_results(full_path(file, "file"), quiet = FALSE)
