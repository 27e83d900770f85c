# Answers Seamark's requests with R functions. The messages are described in ../message.hpp.
# This file and the two beside it are joined, and run in an environment of their own.

# The kind of procedure that a function is, or "" if it is none.
kind_of <- function(f) {
  if (!is.function(f) || is.primitive(f)) return("")
  first <- c(names(formals(f)), "", "")[1:2]
  if (first[2] == "DataList" || inherits(f, "MMP")) return("multi-fleet")
  if (first[2] == "Data" || (inherits(f, "MP") && first[2] != "")) return("msetool")
  if (first[1] == "Data" && inherits(f, c("mp", "MP"))) return("advice")
  if (first[1] == "data" || first[2] == "state") return("plain")
  if (first[1] == "Data" && "Advice" %in% all.names(body(f))) return("advice")
  ""
}

# A reply's field: its name is made of these words.
field <- function(words, values = numeric()) {
  name <- paste(gsub("[[:cntrl:]]+", " ", words), collapse = "\t")
  structure(list(as.double(values)), names = name)
}

# A default that is written as numbers, or NULL. Only arithmetic on constants is evaluated.
constant_default <- function(default) {
  if (!all(all.names(default) %in% c("c", "-", "+", "*", "/", "^", ":", "(", "T", "F"))) {
    return(NULL)
  }
  value <- tryCatch(eval(default, baseenv()), error = function(e) NULL)
  if ((is.numeric(value) || is.logical(value)) && !anyNA(value)) value
}

parameter_fields <- function(f, kind) {
  given <- if (kind == "plain") "state" else "reps"
  defaults <- formals(f)[-seq_len(if (kind == "plain") 1 else 2)]
  fields <- list()
  for (name in setdiff(names(defaults), c(given, "..."))) {
    required <- identical(deparse(defaults[[name]]), "")
    value <- if (!required) constant_default(defaults[[name]])
    form <- if (required) "required" else if (length(value) > 1) "list" else "number"
    fields <- c(fields, field(c("parameter", name, form), if (length(value) == 1) value))
  }
  fields
}

# The first sentence of the comment above a function.
summary_of <- function(f) {
  reference <- attr(f, "srcref")
  if (is.null(reference)) return("")
  above <- rev(getSrcLines(attr(reference, "srcfile"), 1, reference[1] - 1))
  comment <- rev(above[cumsum(!startsWith(above, "#")) == 0])
  sub("[.] .*", ".", paste(sub("^#+'? *", "", comment), collapse = " "))
}

sourced <- new.env()

# Stands in for source(), to note each file's name and MD5.
noting_source <- function(file, local = FALSE, ...) {
  if (!missing(file) && is.character(file) && file.exists(file) && !startsWith(file, tempdir())) {
    sourced$files <- union(sourced$files, paste(basename(file), tools::md5sum(file)))
  }
  if (isTRUE(local)) local <- parent.frame()
  base::source(file, local, ...)
}

package_versions <- function() {
  loaded <- sort(loadedNamespaces())
  attached <- loaded[paste0("package:", loaded) %in% search() | loaded %in% named_packages]
  own <- !startsWith(vapply(attached, getNamespaceVersion, ""), as.character(getRversion()))
  versions <- vapply(attached[own], function(p) paste(p, getNamespaceVersion(p)), "")
  paste(c(paste("R", getRversion()), versions, sourced$files), collapse = ", ")
}

describe <- function(functions) {
  fields <- list()
  for (name in sort(names(functions), method = "radix")) {
    f <- functions[[name]]
    kind <- kind_of(f)
    if (kind == "") next
    words <- c("function", name, kind, summary_of(f), missing_package(f, functions))
    fields <- c(fields, field(words, "..." %in% names(formals(f))), parameter_fields(f, kind))
  }
  c(field(c("version", package_versions())), fields)
}

# The error's message, and the line of the user's code that it came from.
with_line <- function(problem, calls) {
  text <- conditionMessage(problem)
  for (call in rev(calls)) {
    reference <- attr(call, "srcref")
    file <- if (!is.null(reference)) attr(reference, "srcfile")$filename
    if (length(file) == 1 && file.exists(file)) {
      return(sprintf("%s:%d: %s", basename(file), reference[1], text))
    }
  }
  text
}

# The fields of `expression`, and one for its first warning; or else one for its error.
guarded <- function(expression) {
  warned <- NULL
  failed <- NULL
  fields <- tryCatch(
    withCallingHandlers(
      expression,
      error = function(e) failed <<- with_line(e, sys.calls()),
      warning = function(w) {
        if (is.null(warned)) warned <<- field(c("warning", with_line(w, sys.calls())))
        tryInvokeRestart("muffleWarning")
      }
    ),
    error = function(e) field(c("error", if (is.null(failed)) conditionMessage(e) else failed))
  )
  c(warned, fields)
}

new_instance <- function(f, arguments, flags) {
  defaults <- formals(f)
  for (name in intersect(flags, names(arguments))) arguments[[name]] <- arguments[[name]] != 0
  for (name in intersect(names(arguments), names(defaults))) {
    is_flag <- !identical(deparse(defaults[[name]]), "") &&
      is.logical(constant_default(defaults[[name]]))
    if (is_flag && is.numeric(arguments[[name]])) arguments[[name]] <- arguments[[name]] != 0
  }
  kind <- kind_of(f)
  accepts <- function(name) any(c(name, "...") %in% names(defaults))
  given <- if (kind == "msetool") {
    c(list(1L, quote(data)), if (accepts("reps")) list(reps = quote(reps)))
  } else if ("state" %in% names(defaults)) {
    list(quote(data), state = quote(state))
  } else {
    second <- c(names(defaults), "")[2]
    takes_state <- second != "" && !second %in% names(arguments) && deparse(defaults[[2]])[1] == ""
    c(list(quote(data)), if (takes_state) list(quote(state)))
  }
  call <- as.call(c(quote(procedure), given, arguments))
  list2env(list(procedure = f, kind = kind, call = call, state = NULL), parent = globalenv())
}

as_numbers <- function(advice) {
  for (name in names(advice)) {
    value <- advice[[name]]
    is_flag <- grepl("^(lift_|open|reallocate|Spatial|Allocate)", name)
    if (!is.numeric(value) && !(is.logical(value) && (is_flag || all(is.na(value))))) {
      stop("it gave ", name, " as ", class(value)[1], ", but that must be a number", call. = FALSE)
    }
  }
  advice
}

estimate_fields <- function(estimates) {
  estimates <- as.list(estimates)
  if (sum(nzchar(names(estimates))) < length(estimates)) {
    stop("its estimates must have names, as in list(ssb = x)", call. = FALSE)
  }
  twice <- anyDuplicated(names(estimates))
  if (twice > 0) stop("it gave the estimate ", names(estimates)[twice], " twice", call. = FALSE)
  estimates <- as_numbers(Filter(Negate(is.null), estimates))
  as_field <- function(name) field(c("estimates", name), estimates[[name]])
  do.call(c, lapply(names(estimates), as_field))
}

call_plain <- function(instance, request) {
  instance$data <- c(request$data, list(surveys = as.list(request$surveys)))
  advice <- eval(instance$call, instance)
  if (!is.list(advice) || sum(nzchar(names(advice))) < length(advice)) {
    stop("it returned ", class(advice)[1], ", but must return a named list, such as list(tac = x)",
         call. = FALSE)
  }
  twice <- anyDuplicated(names(advice))
  if (twice > 0) stop("it gave ", names(advice)[twice], " twice", call. = FALSE)
  if ("state" %in% names(advice)) instance$state <- advice[["state"]]
  reason <- advice[["decline"]]
  if (!is.null(reason) && !isFALSE(reason)) return(field(c("decline", paste(reason[1]))))
  is_part <- !names(advice) %in% c("state", "decline", "estimates") & !vapply(advice, is.null, NA)
  estimates <- advice[["estimates"]]
  c(as_numbers(advice[is_part]), if (!is.null(estimates)) estimate_fields(estimates))
}

send <- function(fields, replies) {
  text <- charToRaw(enc2utf8(paste(names(fields), collapse = "\n")))
  values <- as.double(unlist(fields, use.names = FALSE))
  sizes <- c(length(fields), length(values), length(text), lengths(fields, use.names = FALSE))
  writeBin(c(writeBin(c(sizes, values), raw()), text), replies)
  flush(replies)
}

# Makes a function that seeds R's generators, and puts back the kinds that its first call found.
seeder <- function() {
  first <- NULL
  function(seed) {
    if (!is.null(first)) assign(".Random.seed", first, globalenv())
    set.seed(seed)
    first <<- get(".Random.seed", globalenv())
  }
}

# Answers until the requests end. `functions` is a named list, or a function that loads one.
serve <- function(functions, requests, replies) {
  instances <- new.env()
  seed_generators <- seeder()
  repeat {
    size <- readBin(requests, "integer")
    if (length(size) == 0) return(invisible())
    request <- unserialize(readBin(requests, "raw", size))
    if (is.null(request$call)) {
      send(guarded({
        if (is.function(functions)) functions <- functions()
        if ("msetool" %in% vapply(functions, kind_of, "")) prepare_classes()
        describe(functions)
      }), replies)
      next
    }
    call <- request$call
    if (length(call$forget) > 0) rm(list = sprintf("%.0f", call$forget), envir = instances)
    key <- sprintf("%.0f", call$instance)
    if (!is.null(call$use)) {
      instances[[key]] <-
        new_instance(functions[[call$use]], request$arguments, names(request$flags))
    }
    instance <- instances[[key]]
    seed_generators(call$seed)
    send(guarded(
      if (instance$kind == "plain") call_plain(instance, request) else call_mp(instance, request)
    ), replies)
  }
}

# Runs a script from its folder, and gives all that it defines.
load_script <- function(path) {
  setwd(dirname(path))
  text <- readLines(path, warn = FALSE, encoding = "UTF-8")
  text[!validUTF8(text)] <- iconv(text[!validUTF8(text)], "latin1", "UTF-8")
  text <- sub("^\ufeff", "", text)
  code <- parse(text = text, srcfile = srcfilecopy(path, text), keep.source = TRUE)
  attach_helpers(code)
  attach(list(source = noting_source), name = "seamark", warn.conflicts = FALSE)
  options(keep.source = TRUE)
  set.seed(1)
  eval(code, globalenv())
  as.list(globalenv())
}

serve_script <- function(path) {
  serve(function() load_script(path), file("/dev/fd/3", "rb", raw = TRUE),
        file("/dev/fd/4", "wb", raw = TRUE))
}
