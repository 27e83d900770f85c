# Simulates a study.

# A study's paths start from its folder, so a list is written in the working directory if possible.
study_file_for_list <- function(folder) {
  tempfile(".study", if (file.access(".", 2) == 0) getwd() else folder, ".yaml")
}

sm_run <- function(study, procedures = NULL, set = list(), ..., output = tempfile(fileext = ".h5"),
                   threads = NULL) {
  output <- full_path(output, "output")
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  served <- file.path(folder, "session.served")
  if (is.list(study)) {
    check_names(study, "study")
    if (is.null(procedures)) procedures <- study[["procedures"]]
    study[["procedures"]] <- NULL
    if (is.null(study[["name"]])) study[["name"]] <- "Untitled study"
    path <- study_file_for_list(folder)
    on.exit(unlink(path, expand = FALSE), add = TRUE)
    write_text(paste0(yaml_text(names(study)), ": ", Map(to_yaml, study, names(study))), path)
  } else {
    path <- full_path(study, "study, if it is not a list,")
  }
  chosen <- if (!is.null(procedures)) split_procedures(procedures, served)
  if (!is.null(chosen)) set <- c(list(procedures = chosen$entries), set)
  if (is.null(threads) && length(chosen$functions) > 0) threads <- 1
  options <- program_options(list(..., output = output, threads = threads))
  call_program(c("run", path, set_options(set), options), chosen$functions, served)
  read_results(output, quiet = TRUE)
}
