# Calls a procedure in MSEtool's style. Without MSEtool, classes with the same slots stand in.

classes <- new.env()

define_classes <- function() {
  typed <- function(type, names) {
    names <- strsplit(names, " +")[[1]]
    structure(rep(type, length(names)), names = names)
  }
  uncertain <- function(names) paste(names, gsub("(\\w+)", "CV_\\1", names))
  slots <- c(
    typed("character", "Name Common_Name Species Region Units Ref_type"),
    typed("numeric", "LHYear nareas CAL_bins CAL_mids Ref"),
    typed("vector", "MPrec MPeff MaxAge L95 LenCV Vmaxlen Year AddIunits AddIndType t PosMPs MPs"),
    typed("vector", uncertain("Mort vbLinf vbK vbt0 wla wlb steep sigmaR L50 LFC LFS Dep")),
    typed("vector", uncertain("Abun SpAbun FMSY_M BMSY_B0 Cref Bref Iref AvC Dt")),
    typed("matrix", paste(uncertain("Cat Effort Ind SpInd VInd Rec"), "ML Lc Lbar")),
    typed("matrix", "Vuln_CAA Vuln_CAL"),
    typed("array", "AddInd CV_AddInd AddIndV CAA CAL TAC Sense"),
    typed("data.frame", "OM Obs"),
    typed("list", "Log params Misc")
  )
  blank <- list(character = "", numeric = NA_real_, vector = NA_real_, matrix = matrix(NA_real_),
                array = matrix(NA_real_), data.frame = data.frame(), list = list())
  methods::setClass("Data", slots = slots, where = globalenv(),
                    prototype = structure(blank[slots], names = names(slots)))
  advice <- "TAC Effort Spatial Allocate LR5 LFR HS Rmaxlen L5 LFS Vmaxlen Fdisc DR"
  methods::setClass("Rec", slots = c(typed("numeric", advice), Misc = "list"), where = globalenv())
}

# Stands for a part of the truth, so that reading it is an error and not an empty result.
hidden_truth <- function(name) structure(list(name), class = "seamark_truth")

refuse_truth <- function(x, ...) {
  stop("it reads Data@Misc$", unclass(x)[[1]], ", which is the true state of the stock; ",
       "a procedure sees only data", call. = FALSE)
}

# The first part of Data that a function's text names and `pattern` matches, if there is one.
# Deparsing is slow, so the worker remembers each answer.
first_use <- function(f, pattern) {
  for (known in classes$uses) {
    if (known$pattern == pattern && identical(known$body, body(f))) return(known$part)
  }
  code <- deparse(body(f))
  part <- utils::head(regmatches(code, regexpr(pattern, code)), 1)
  classes$uses <- c(classes$uses, list(list(pattern = pattern, body = body(f), part = part)))
  part
}

warn_of_use <- function(f, pattern, reason) {
  for (part in first_use(f, pattern)) {
    warning("it uses Data", part, ", which is ", reason, call. = FALSE)
  }
}

# On a data file the truth is NULL, as in MSEtool, so that a procedure can test for it.
warn_of_truth <- function(f) {
  pattern <- sprintf("@Misc[$](%s)", paste(names(classes$truth), collapse = "|"))
  warn_of_use(f, pattern, "the true state of the stock; a data file has none")
}

warn_of_empty_tables <- function(f) {
  warn_of_use(f, "@(OM|Obs)\\b", "empty, because a procedure sees only data")
}

prepare_classes <- function() {
  if (!is.null(classes$blank)) return(invisible())
  if (!methods::isClass("Rec")) define_classes()
  for (generic in c("$", "[[", "[")) registerS3method(generic, "seamark_truth", refuse_truth)
  parts <- c("StockPars", "FleetPars", "ReferencePoints")
  classes$truth <- structure(lapply(parts, hidden_truth), names = parts)
  classes$blank <- suppressMessages(methods::new("Data"))
  classes$slots <- attributes(classes$blank)
}

# Slots are set as attributes, because `@<-` and new() would take most of a call's time.
call_mp <- function(instance, request) {
  slots <- classes$slots
  slots[names(request$data)] <- request$data
  if (request$call$in_study == 1) {
    slots$Misc <- c(list(instance$state, instance$state), classes$truth)
  } else {
    warn_of_truth(instance$procedure)
  }
  if (is.null(instance$data)) warn_of_empty_tables(instance$procedure)
  data <- classes$blank
  attributes(data) <- slots
  instance$data <- data
  instance$reps <- request$call$reps
  rec <- eval(instance$call, instance)
  if (!inherits(rec, "Rec")) {
    stop("it returned ", class(rec)[1], ", but must return a Rec", call. = FALSE)
  }
  advice <- attributes(rec)
  instance$state <- advice$Misc
  advice$Misc <- advice$class <- NULL
  as_numbers(advice[lengths(advice) > 0])
}
