# Lints R files, from the repository's root, and fails on any finding.
#   Rscript scripts/lint.R FILE...

options(lintr.linter_file = normalizePath(".lintr"))

# The files in each of these folders share one environment, so each may use what another defines.
joined_folders <- normalizePath(c("mse/host/scripts/workers", "packages/r/R"))

lint_file <- function(path) {
  folder <- dirname(normalizePath(path))
  if (folder %in% joined_folders) {
    joined <- attach(NULL, name = "joined")
    on.exit(detach("joined"))
    for (file in list.files(folder, "[.]R$", full.names = TRUE)) sys.source(file, joined)
  }
  findings <- lintr::lint(path)
  if (length(findings) > 0) print(findings)
  length(findings)
}

if (sum(vapply(commandArgs(TRUE), lint_file, 0L)) > 0) quit(status = 1)
