# Writes R values as one line of YAML. All text is quoted, so `no` and `1e3` stay text.

yaml_text <- function(text) {
  text <- gsub("([\"\\\\])", "\\\\\\1", enc2utf8(text))
  for (code in c(1:31, 127)) {
    text <- gsub(intToUtf8(code), sprintf("\\x%02x", code), text, fixed = TRUE)
  }
  sprintf("\"%s\"", text)
}

yaml_numbers <- function(numbers) {
  numbers <- as.double(numbers)
  text <- sprintf("%.15g", numbers)
  rounded <- as.double(text) != numbers
  text[rounded] <- sprintf("%.17g", numbers[rounded])
  sub("Inf", ".inf", text, fixed = TRUE)
}

yaml_scalars <- function(values, where) {
  if (is.factor(values)) values <- as.character(values)
  if (!is.character(values) && !is.logical(values) && !is.numeric(values)) {
    fail(where, ": a study cannot hold a value of class ", class(values)[1])
  }
  if (anyNA(values)) fail(where, ": a value is NA")
  if (is.character(values)) return(yaml_text(values))
  if (is.logical(values)) ifelse(values, "true", "false") else yaml_numbers(values)
}

# `where` names the value in errors. An array's first axis is the outermost list.
to_yaml <- function(value, where) {
  if (is.null(value)) return("null")
  if (is.data.frame(value)) fail(where, ": give a list or a matrix, not a data frame")
  if (length(dim(value)) > 1) {
    value <- unname(lapply(asplit(unname(value), 1), function(row) {
      if (length(dim(row)) > 1) row else I(as.vector(row))
    }))
  }
  keys <- names(value)
  if (!is.null(keys)) check_names(value, where)
  if (is.list(value)) {
    paths <- paste(where, if (is.null(keys)) seq_along(value) else keys, sep = ".")
    items <- vapply(seq_along(value), function(i) to_yaml(value[[i]], paths[i]), "")
  } else {
    items <- yaml_scalars(value, where)
    if (length(items) == 1 && is.null(keys) && !inherits(value, "AsIs")) return(items)
  }
  if (is.null(keys)) return(sprintf("[%s]", paste(items, collapse = ", ")))
  sprintf("{%s}", paste(sprintf("%s: %s", yaml_text(keys), items), collapse = ", "))
}
