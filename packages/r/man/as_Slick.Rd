\name{as_Slick}
\alias{as_Slick}
\title{Convert Results for Slick}
\description{Makes an object for Slick's charts. It needs Slick.}
\usage{as_Slick(results)}
\arguments{
\item{results}{Results from \code{\link{sm_run}} or \code{\link{sm_read}}, with their series stored.}
}
\value{
An object of class \code{Slick}, with the study's procedures, operating models and metrics. The
spider chart has the standard metrics that are probabilities.
}
\note{
Slick gives the same weight to each model that it shows, so there is a warning if the study has
unequal weights or robustness tests. Slick also takes a higher score to be better, which may not be
true of a study's own metrics.
}
\examples{
if (nzchar(Sys.getenv("SEAMARK")) || nzchar(Sys.which("seamark"))) {
  results <- sm_run(system.file("extdata", "study.yaml", package = "seamark"))
  if (requireNamespace("Slick", quietly = TRUE)) slick <- as_Slick(results)
}
}
