# Runs the program in the background, so that this session can serve it or be interrupted.

find_program <- function() {
  named <- Sys.getenv("SEAMARK")
  found <- unname(Sys.which(if (nzchar(named)) path.expand(named) else "seamark"))
  if (nzchar(found)) return(full_path(found, "the program"))
  if (nzchar(named)) fail("SEAMARK is '", named, "', which is not a program")
  fail("the seamark program was not found; put it on the PATH, or set SEAMARK to its path")
}

new_folder <- function() {
  folder <- tempfile("seamark", tempdir(check = TRUE))
  dir.create(folder, mode = "0700")
  normalizePath(folder)
}

write_text <- function(lines, path) writeLines(enc2utf8(lines), path, useBytes = TRUE)

read_text <- function(path) iconv(readLines(path, warn = FALSE), "UTF-8", "UTF-8", sub = "byte")

# Whether `condition()` came true in time.
await <- function(condition, seconds = Inf) {
  started <- proc.time()[["elapsed"]]
  while (!condition()) {
    waited <- proc.time()[["elapsed"]] - started
    if (waited > seconds) return(FALSE)
    Sys.sleep(min(0.002 + waited / 20, 0.1))
  }
  TRUE
}

is_written <- function(path) isTRUE(file.size(path) > 0)

# The shell holds the FIFO `requests` open, so that its reader sees an end when the program ends.
start_program <- function(arguments, folder, requests = NULL) {
  at <- function(name) shQuote(file.path(folder, name))
  command <- paste(shQuote(enc2utf8(c(find_program(), arguments))), collapse = " ")
  write_text(c(
    if (!is.null(requests)) paste("exec 9>", shQuote(requests)),
    paste(command, "< /dev/null 9>&- >", at("out"), "2>", at("err"), "&"),
    paste("echo $$ $! >", at("ids")),
    "wait $! 2> /dev/null",
    paste("echo $? >", at("status"))
  ), file.path(folder, "run.sh"))
  system2("sh", at("run.sh"), wait = FALSE)
}

process_ids <- function(folder) {
  path <- file.path(folder, "ids")
  if (!await(function() is_written(path), 30)) fail("the seamark program could not be started")
  structure(scan(path, integer(), quiet = TRUE), names = c("shell", "program"))
}

stop_program <- function(folder) {
  has_ended <- function() is_written(file.path(folder, "status"))
  for (signal in c(tools::SIGTERM, tools::SIGKILL)) {
    if (has_ended() || !file.exists(file.path(folder, "run.sh"))) return()
    tools::pskill(process_ids(folder)[["program"]], signal)
    await(has_ended, 5)
  }
}

exit_code <- function(folder) {
  status <- file.path(folder, "status")
  shell <- process_ids(folder)[["shell"]]
  await(function() is_written(status) || !tools::pskill(shell, 0L))
  if (!is_written(status)) fail("the seamark program was stopped")
  scan(status, integer(), quiet = TRUE)
}

# Raises what the program wrote to standard error. Indented lines continue the one before.
relay <- function(lines, code, quiet) {
  is_progress <- grepl("^(Results are in |\\[[#-]+\\] )", lines)
  lines <- lines[nzchar(lines) & !is_progress]
  texts <- vapply(split(lines, cumsum(!startsWith(lines, " "))), paste, "", collapse = "\n")
  is_warning <- startsWith(texts, "warning: ")
  if (!quiet) {
    for (text in sub("^warning: ", "", texts[is_warning])) {
      warning(warningCondition(text, class = "seamark_warning"))
    }
    if (code == 0) for (text in texts[!is_warning]) message(text)
  }
  if (code == 0) return(invisible())
  problems <- sub("^error: ", "", texts[!is_warning])
  if (code > 2 || length(problems) == 0) {
    problems <- c(problems, paste("the seamark program ended with exit code", code))
  }
  fail(paste(problems, collapse = "\n"))
}

# Gives the lines that the program printed. `functions` are served through the file `served`.
call_program <- function(arguments, functions = list(), served = NULL, quiet = FALSE) {
  folder <- new_folder()
  on.exit(suspendInterrupts({
    stop_program(folder)
    unlink(folder, recursive = TRUE)
  }))
  if (length(functions) > 0) {
    serve_functions(functions, served, arguments, folder)
  } else {
    suspendInterrupts(start_program(arguments, folder))
  }
  code <- exit_code(folder)
  relay(read_text(file.path(folder, "err")), code, quiet)
  read_text(file.path(folder, "out"))
}

# The table that a command prints.
program_table <- function(arguments, ...) {
  lines <- call_program(c(arguments, "--format=csv"), ...)
  table <- utils::read.csv(text = lines, colClasses = "character", na.strings = character(),
                           encoding = "UTF-8")
  numbers <- names(table) %in% c("value", "se")
  table[numbers] <- lapply(table[numbers], as.double)
  # The program guards such text against spreadsheets.
  table[!numbers] <- lapply(table[!numbers], sub, pattern = "^'([-=+@])", replacement = "\\1")
  table
}
