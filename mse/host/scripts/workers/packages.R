# The packages that a script needs: whether to attach MSEtool's, and whether any is missing.

named_packages <- c("MSEtool", "DLMtool", "SAMtool")

is_installed <- function(package) nzchar(system.file(package = package))

# The names that some code uses without defining them, and its strings.
free_words <- function(code) {
  tokens <- utils::getParseData(code)
  if (is.null(tokens)) return(character())
  tokens <- tokens[tokens$terminal & tokens$token != "COMMENT", ]
  after <- c(tokens$token[-1], "")
  before <- c("", tokens$token[-nrow(tokens)])
  words <- gsub("^[\"'`]|[\"'`]$", "", tokens$text)
  assigned <- tokens$token == "SYMBOL" & after %in% c("LEFT_ASSIGN", "EQ_ASSIGN")
  own <- words[assigned | tokens$token == "SYMBOL_FORMALS"]
  variables <- tokens$token %in% c("SYMBOL", "STR_CONST") & before != "'$'" & !words %in% own
  called <- tokens$token %in% c("SYMBOL_FUNCTION_CALL", "SYMBOL_PACKAGE", "SPECIAL")
  # A script may give one of the packages' procedures a new default under its own name.
  copied <- tokens$token == "SYMBOL" & before %in% c("LEFT_ASSIGN", "EQ_ASSIGN") &
    words == c("", "", words)[seq_along(words)]
  unique(words[variables | called | copied])
}

exports_of <- function(package) {
  readRDS(system.file("Meta", "nsInfo.rds", package = package))$exports
}

# They take over a second to load, so a script that can be seen not to use them goes without.
attach_helpers <- function(code) {
  words <- setdiff(free_words(code), c("Data", "Rec", "MP"))
  indirect <- c("source", "sys.source", "load", "readRDS", "get", "get0", "mget", "eval",
                "match.fun", "do.call", "library", "require", "data")
  is_mp <- any(c("Data", "Rec") %in% all.names(code)) || any(named_packages %in% words)
  helpers <- Filter(is_installed, c("MSEtool", "DLMtool"))
  offered <- c(named_packages, unlist(lapply(helpers, exports_of)))
  if (any(offered %in% words) || (is_mp && any(indirect %in% words)) || "source" %in% words) {
    for (package in helpers) {
      suppressPackageStartupMessages(library(package, character.only = TRUE))
    }
  }
}

packages_called <- function(code) {
  if (!is.call(code)) return(character())
  what <- if (is.symbol(code[[1]])) as.character(code[[1]]) else ""
  # Code under a test, or under try(), may never be reached.
  if (what %in% c("try", "tryCatch")) return(character())
  if (what == "if") return(packages_called(code[[2]]))
  if (what %in% c("::", ":::") || (what == "library" && length(code) == 2)) {
    return(as.character(code[[2]]))
  }
  unlist(lapply(as.list(code), packages_called))
}

# Names the first package that a function, or one of the script's that it calls, cannot do without.
missing_package <- function(f, functions) {
  reached <- list(f)
  seen <- character()
  packages <- character()
  while (length(reached) > 0) {
    code <- body(reached[[1]])
    packages <- c(packages, packages_called(code))
    more <- setdiff(all.names(code), seen)
    seen <- c(seen, more)
    reached <- c(reached[-1], Filter(is.function, functions[intersect(more, names(functions))]))
  }
  helpers <- intersect(seen, c("TACfilter", "trlnorm", "Lag_Data", "sdconv", "mconv"))
  if (!all(vapply(helpers, exists, NA, envir = environment(f)))) packages <- c(packages, "MSEtool")
  c(Filter(Negate(is_installed), unique(packages)), "")[1]
}
