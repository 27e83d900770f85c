# Slick's checks and charts of converted results.
library(seamark)
study <- system.file("extdata", "study.yaml", package = "seamark")
results <- sm_run(study, c("curE", "AvC", "NFref"), list(
  models = list(list(name = "z"), list(name = "b", stock = list(h = 0.5))),
  metrics = list(list(name = "early catch", quantity = "landings", years = c(1, 5)))
))
slick <- as_Slick(results)
in_b <- results$sim_model == "b"
own <- match("early catch", slick@Boxplot@Code)
stopifnot(
  validObject(slick, complete = TRUE),
  length(unlist(Slick::Check(slick)@errors)) == 0,
  slick@Kobe@Value[, 2, 1, 2, ] == results$projection$f_fmsy["curE", in_b, ],
  slick@Timeseries@Value[, 2, 2, 3, ] ==
    cbind(results$history$ssb[in_b, ], results$projection$ssb["AvC", in_b, ]),
  all.equal(slick@Boxplot@Value[, 2, 2, own],
            unname(rowMeans(results$projection$landings["AvC", in_b, 1:5]))),
  all.equal(slick@Quilt@Value[, , slick@Quilt@Code == "early catch"],
            colMeans(slick@Boxplot@Value[, , , own])),
  dim(as_Slick(sm_run(study, "AvC"))@Kobe@Value) == c(48, 1, 1, 2, 15)
)
pdf(NULL)
print(Slick::plotBoxplot(slick))
invisible(Slick::plotSpider(slick))
