\name{as_MSE}
\alias{as_MSE}
\title{Convert Results for MSEtool}
\description{Makes an object for MSEtool's performance metrics and plots. It needs MSEtool.}
\usage{as_MSE(results, model = NULL)}
\arguments{
\item{results}{Results from \code{\link{sm_run}} or \code{\link{sm_read}}, with their series stored.}
\item{model}{The name of an operating model. It is required if the study has several, because
  MSEtool gives every simulation the same weight.}
}
\value{
An object of class \code{MSE}. The slots \code{N}, \code{TAE} and \code{BioEco} hold \code{NA}, and
\code{Obs}, \code{Hist} and \code{Misc} are empty. \code{PPD} holds only the years and the true
landings. \code{RefPoint} repeats each simulation's reference points in every year, whereas
\code{SB_SBMSY} and \code{F_FMSY} use each year's own.
}
\note{
MSEtool's \code{PNOF} counts fishing at exactly FMSY as overfishing and Seamark's does not, so the
two differ for \code{FMSYref}. \code{TradePlot} fails unless R knows one of the procedures by name.
}
\examples{
if (nzchar(Sys.getenv("SEAMARK")) || nzchar(Sys.which("seamark"))) {
  results <- sm_run(system.file("extdata", "study.yaml", package = "seamark"))
  if (requireNamespace("MSEtool", quietly = TRUE)) MSEtool::P50(as_MSE(results))
}
}
