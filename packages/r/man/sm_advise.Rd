\name{sm_advise}
\alias{sm_advise}
\title{Apply Procedures to Real Data}
\description{Gives the advice of management procedures for one fishery.}
\usage{sm_advise(data, procedures, set = list(), ...)}
\arguments{
\item{data}{The path of the fishery's data file, in DLMtool's format.}
\item{procedures}{Names, functions and entries, as for \code{\link{sm_run}}. Give a procedure's
  parameters in its entry. Limits apply only in a study, and are refused here.}
\item{set}{Settings for all the procedures: \code{reps}, \code{pstar} and \code{seed}.}
\item{\dots}{Other options of \command{seamark advise}, such as \code{notes = TRUE} or
  \code{where = c(stock = "cod")}.}
}
\value{
A data frame with the columns \code{mp}, \code{quantity} and \code{value}. A procedure that gives no
advice has no rows, and a warning says why. It is an error if none gives advice, or if one gives
none that comes from a script or a library or is listed for a second time.
}
\examples{
if (nzchar(Sys.getenv("SEAMARK")) || nzchar(Sys.which("seamark"))) {
  fishery <- system.file("extdata", "fishery.csv", package = "seamark")
  average <- function(data, state, share = 1) list(tac = share * mean(data$catch))
  sm_advise(fishery, list("AvC", mine = list(use = average, share = 0.8)))
}
}
