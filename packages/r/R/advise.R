# Applies procedures to a real fishery's data.

# The program takes text here as it is, with no quotes.
advice_value <- function(value, where) if (is_text(value)) value else to_yaml(value, where)

entry_key <- function(entry, keys, otherwise = NULL) {
  value <- c(entry[intersect(keys, names(entry))], list(otherwise))[[1]]
  if (!is.character(value) || length(value) != 1) {
    fail("procedures: an entry needs one '", keys[1], "', as text")
  }
  value
}

entry_options <- function(entry, use) {
  if ("limits" %in% names(entry)) fail("procedures: limits apply only in a study")
  own_keys <- c("name", "use", "script", "library", "why", "survey", "records_estimates")
  parameters <- entry[setdiff(names(entry), own_keys)]
  names(parameters) <- sprintf("%s.%s", use, names(parameters))
  c(paste0("--mp=", use), set_options(parameters),
    sprintf("--survey=%s=%s", use, entry[["survey"]]))
}

sm_advise <- function(data, procedures, set = list(), ...) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  served <- file.path(folder, "session.served")
  chosen <- split_procedures(procedures, served)
  uses <- vapply(chosen$entries, entry_key, "", c("use", "name"))
  labels <- vapply(chosen$entries, entry_key, "", c("name", "use"))
  sources <- vapply(chosen$entries, entry_key, "", c("script", "library"), "")
  check_names(structure(labels, names = labels), "procedures")
  shared <- c("advise", full_path(data, "data"), set_options(set, advice_value),
              program_options(list(...)))

  # The program knows a procedure by its own name alone. So a script or a library, which might
  # hide another's procedure, gets a call to itself, and so does a second use of one procedure.
  calls <- ifelse(sources %in% c("", served) & !duplicated(uses), 0, seq_along(uses))
  advice <- do.call(rbind, lapply(split(seq_along(uses), calls), function(i) {
    options <- c(sprintf("--plugin=%s", setdiff(sources[i], "")),
                 unlist(Map(entry_options, chosen$entries[i], uses[i])))
    table <- program_table(c(shared, options), chosen$functions[uses[i][sources[i] == served]],
                           served)
    listed <- table$mp %in% uses[i]
    table$mp[listed] <- labels[i][match(table$mp[listed], uses[i])]
    table
  }))
  advice <- advice[order(match(advice$mp, labels)), ]
  rownames(advice) <- NULL
  advice
}
