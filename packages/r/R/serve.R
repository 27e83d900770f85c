# Answers the program's calls to functions of this session, and leaves the session as it was.

worker_code <- new.env()

# The program supplies the code that talks to it, so the two always agree.
new_worker <- function() {
  program <- find_program()
  if (is.null(worker_code[[program]])) {
    text <- call_program(c("mp", "worker", "r"))
    worker_code[[program]] <- parse(text = text, keep.source = FALSE)
  }
  worker <- new.env(parent = baseenv())
  eval(worker_code[[program]], worker)
  worker
}

# Chooses the generator that a script would have. Gives a function that restores the user's.
borrow_generator <- function() {
  seed <- globalenv()[[".Random.seed"]]
  kinds <- RNGkind("Mersenne-Twister", "Inversion", "Rejection")
  function() {
    suppressWarnings(RNGkind(kinds[1], kinds[2], kinds[3]))
    home <- globalenv()
    if (is.null(seed)) rm(".Random.seed", envir = home) else home[[".Random.seed"]] <- seed
  }
}

# Without MSEtool, the worker defines Data and Rec in the workspace. Gives a function that removes
# them, since they would hide MSEtool's if that were loaded later.
borrow_classes <- function(needed) {
  if (needed) requireNamespace("MSEtool", quietly = TRUE)
  defined <- function() {
    Filter(function(name) exists(methods::classMetaName(name), globalenv(), inherits = FALSE),
           c("Data", "Rec"))
  }
  before <- defined()
  function() for (name in setdiff(defined(), before)) methods::removeClass(name, globalenv())
}

serve_functions <- function(functions, served, arguments, folder) {
  worker <- new_worker()
  kinds <- vapply(functions, worker$kind_of, "")
  if (any(kinds == "")) {
    fail("procedures: '", names(functions)[kinds == ""][1],
         "' must be a function of (data, state) or of (x, Data)")
  }
  restore_generator <- borrow_generator()
  on.exit(restore_generator())
  remove_classes <- borrow_classes("msetool" %in% kinds)
  on.exit(remove_classes(), add = TRUE)

  write_text(c("R", deparse(functions)), served)
  fifos <- paste0(served, c(".requests", ".replies"))
  on.exit(unlink(fifos), add = TRUE)
  if (system2("mkfifo", shQuote(fifos)) != 0) fail("cannot make a FIFO in ", dirname(served))
  suspendInterrupts({
    start_program(arguments, folder, requests = fifos[1])
    # Opened after the start, so that the program does not inherit it, and both ways, so that this
    # does not wait for a reader.
    replies <- file(fifos[2], "w+b", raw = TRUE)
    on.exit(close(replies), add = TRUE)
    requests <- file(fifos[1], "rb", raw = TRUE)
    on.exit(close(requests), add = TRUE)
    on.exit(suspendInterrupts(stop_program(folder)), add = TRUE, after = FALSE)
  })
  worker$serve(functions, requests, replies)
}
