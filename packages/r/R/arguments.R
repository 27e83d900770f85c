# Checks the user's arguments, and turns them into the program's.

fail <- function(...) stop(errorCondition(paste0(...), class = "seamark_error"))

is_text <- function(x) is.character(x) && length(x) == 1 && !is.na(x) && nzchar(x)

check_names <- function(values, what) {
  keys <- names(values)
  if (sum(!is.na(keys) & nzchar(keys)) < length(values)) fail(what, ": every value needs a name")
  if (anyDuplicated(keys)) fail(what, ": '", keys[anyDuplicated(keys)], "' is given twice")
}

full_path <- function(path, what) {
  if (!is_text(path)) fail(what, " must be the path of one file")
  path <- path.expand(path)
  if (startsWith(path, "/")) path else file.path(getwd(), path)
}

set_options <- function(set, write = to_yaml) {
  check_names(set, "set")
  vapply(names(set), function(key) paste0("--set=", key, "=", write(set[[key]], key)), "")
}

# TRUE gives a flag, a vector repeats its option, and a named value gives --option=name=value.
program_options <- function(options) {
  check_names(options, "...")
  unlist(lapply(names(options), function(name) {
    value <- unlist(options[[name]])
    if (name %in% c("format", "shard", "help")) fail("the option '", name, "' cannot be used in R")
    if (anyNA(value)) fail(name, ": a value is NA")
    if (is.null(value) || isFALSE(value)) return(NULL)
    if (isTRUE(value)) return(paste0("--", name))
    text <- if (is.numeric(value)) yaml_numbers(value) else value
    paste0("--", name, "=", if (!is.null(names(value))) paste0(names(value), "="), text)
  }))
}
