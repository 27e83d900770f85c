\name{sm_read}
\alias{sm_read}
\alias{print.seamark_results}
\alias{summary.seamark_results}
\alias{as.data.frame.seamark_results}
\title{Read and Use Results}
\description{Reads a whole results file into memory. Printing it shows the performance table.}
\usage{
sm_read(file)

\method{summary}{seamark_results}(object, by_model = FALSE, ...)

\method{as.data.frame}{seamark_results}(x, row.names = NULL, optional = FALSE, ...,
              series = row.names)
}
\arguments{
\item{file}{The path of a results file.}
\item{object, x}{Results.}
\item{by_model}{Whether to give each operating model's figures, in place of the pooled ones.}
\item{series, row.names}{A projected series (\code{"ssb"}), a path (\code{"history/ssb"}), or a name
  that only one dataset has (\code{"SSB0"}). It may be given as the second argument.}
\item{optional, \dots}{Not used.}
}
\value{
\code{sm_read} gives a list of class \code{seamark_results}:
\item{projection, history, reference, draws, metrics, events, unlimited}{The groups that the file
  holds. A dataset with one axis is a vector. Any other is an array with named axes, in the file's
  order: \code{projection$ssb} is procedure by simulation by year.}
\item{models, sim_model, sim_weight}{In a study of several operating models: a data frame of them,
  and each simulation's model and weight. A pooled mean must use these weights.}
\item{performance, by_model}{The tables that \code{summary} gives.}
\item{provenance, file}{The file's attributes, and its path.}

\code{summary} gives a data frame with the columns \code{mp}, \code{metric}, \code{value} and
\code{se}. \code{as.data.frame} gives one with a column for each axis, \code{model} if there are
several, and \code{value}.
}
\examples{
if (nzchar(Sys.getenv("SEAMARK")) || nzchar(Sys.which("seamark"))) {
  study <- system.file("extdata", "study.yaml", package = "seamark")
  results <- sm_read(sm_run(study)$file)
  print(subset(summary(results), metric == "P50"))
  print(head(as.data.frame(results, "ssb")))
  mean(results$projection$ssb["curE", , "2035"])
}
}
