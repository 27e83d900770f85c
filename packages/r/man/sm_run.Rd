\name{sm_run}
\alias{sm_run}
\title{Simulate a Study}
\description{Tests management procedures on a study's operating models.}
\usage{
sm_run(study, procedures = NULL, set = list(), ...,
       output = tempfile(fileext = ".h5"), threads = NULL)
}
\arguments{
\item{study}{The path of a study file, or a list with the same keys. Paths in a list start from the
  working directory, where the list is written to a hidden file during the run.}
\item{procedures}{A list that replaces the study's procedures. Each element is a procedure's name,
  a function, or an entry as in a study file, whose \code{use} may be a function. An element's name
  is its label, and a function must have one.}
\item{set}{Changes to the study, such as \code{list(nsim = 200, stock.M = c(0.2, 0.3))}. They apply
  after \code{procedures}, and \code{NULL} removes a key.}
\item{\dots}{Other options of \command{seamark run}, such as \code{timeout = 60}.}
\item{output}{The results file to write.}
\item{threads}{The number of threads. By default, one if any procedure is a function, and otherwise
  one for each core.}
}
\details{
A function is either plain, \code{function(data, state, ...)}, and returns a list such as
\code{list(tac = 100)}; or in MSEtool's style, \code{function(x, Data, ...)}, and returns a
\code{Rec}. It runs in this session, so it can use closures, fitted models and attached packages,
but it has no time limit. Its random numbers depend on the study's seed and on its label, and are
those of a script's function of that name. The session's own random numbers are not disturbed.

A vector of length one is written as a single value. For a list of one, use \code{list(x)} or
\code{I(x)}. A named vector is a map, and a matrix is a list of rows.
}
\value{The results, as from \code{\link{sm_read}}.}
\examples{
if (nzchar(Sys.getenv("SEAMARK")) || nzchar(Sys.which("seamark"))) {
  study <- system.file("extdata", "study.yaml", package = "seamark")
  average <- function(data, state, share = 1) list(tac = share * mean(data$catch))
  results <- sm_run(study, list(
    "curE",
    mine = average,
    cautious = list(use = average, share = 0.8, limits = list(max_fall = 0.1))
  ), set = list(proyears = 12))
  print(results)
}
}
