# Turns the argument `procedures` into a study's entries.

as_entry <- function(given, label) {
  entry <- if (is.function(given) || is_text(given)) list(use = given) else given
  if (!is.list(entry)) fail("procedures: each must be a name, a function or a list")
  check_names(entry, "an entry of procedures")
  if (nzchar(label)) {
    if (!is.null(entry[["name"]]) && !identical(entry[["name"]], label)) {
      fail("procedures: '", label, "' is also named '", entry[["name"]], "'")
    }
    entry[["name"]] <- label
  }
  for (key in intersect(c("script", "library"), names(entry))) {
    if (is.function(entry[["use"]])) fail("procedures: a function takes no '", key, "'")
    entry[[key]] <- full_path(entry[[key]], key)
  }
  entry
}

# Gives `entries`, and the `functions` that they use. Each function takes its entry's name, and
# its entry's script is `served`.
split_procedures <- function(procedures, served) {
  if (!(is.list(procedures) || is.character(procedures)) || length(procedures) == 0) {
    fail("procedures must be a list, such as list(\"curE\", mine = f)")
  }
  labels <- if (is.null(names(procedures))) character(length(procedures)) else names(procedures)
  entries <- unname(Map(as_entry, procedures, labels))
  functions <- list()
  for (i in seq_along(entries)) {
    if (!is.function(entries[[i]][["use"]])) next
    name <- entries[[i]][["name"]]
    if (!is_text(name)) fail("procedures: a function needs a name, as in list(mine = f)")
    if (name %in% names(functions)) fail("procedures: '", name, "' is given twice")
    functions[[name]] <- entries[[i]][["use"]]
    entries[[i]][c("use", "script")] <- list(name, served)
  }
  list(entries = entries, functions = functions)
}
