\name{seamark-package}
\alias{seamark-package}
\alias{seamark}
\title{Management Strategy Evaluation with Seamark}
\description{
\code{\link{sm_run}} tests management procedures by simulation, \code{\link{sm_read}} reads a
results file, and \code{\link{sm_advise}} applies procedures to real data. \code{\link{as_MSE}} and
\code{\link{as_Slick}} hand results to other packages.

For a worked example, see \code{system.file("examples", "own_rule.R", package = "seamark")}.
}
\section{The program}{
The package runs the program \command{seamark}, which is installed separately. It uses the one that
the environment variable \env{SEAMARK} names, or else the one on the \env{PATH}.

The program's errors become errors of class \code{seamark_error}, and its warnings become warnings
of class \code{seamark_warning}. Both appear when the program ends.
}
\keyword{package}
