# Writes small operating models, with classes of our own that have MSEtool's names, into a folder.
setwd(commandArgs(TRUE)[1])
slots <- list(
  Name = "A made-up stock", nsim = 3, proyears = 4, interval = 2, maxF = 0.5, seed = 7, pstar = 0.5,
  reps = 1, maxage = 5, R0 = 1000, M = c(1, 1), h = c(0.7, 0.7), SRrel = 1, Perr = c(0.3, 0.3),
  Linf = c(80, 80), K = c(0.3, 0.3), t0 = c(-1, -1), LenCV = c(0.1, 0.1), L50 = c(1, 1),
  L50_95 = c(1, 1), D = c(0.4, 0.4), a = 1, b = 1, Size_area_1 = c(0.5, 0.5),
  Frac_area_1 = c(0.5, 0.5), Prob_staying = c(0.5, 0.5), Fdisc = c(0.5, 0.5), nyears = 8,
  CurrentYr = 2020, L5 = c(1, 1), LFS = c(1, 1), LR5 = c(0, 0), LFR = c(0, 0), Rmaxlen = c(1, 1),
  DR = c(0.2, 0.2), Spat_targ = c(1, 1), isRel = "FALSE", MPA = FALSE, Cobs = c(0.1, 0.2),
  Iobs = c(0.2, 0.2), TACFrac = c(1, 1.1), cpars = list()
)
setClass("OM", representation = lapply(slots, function(each) "ANY"))
setClass("Data", representation(Cat = "ANY", AddInd = "ANY", AddIndV = "ANY", AddIunits = "ANY"))

by_age <- function(values, trend = 0) outer(outer(c(1, 1, 1), values), 1 + trend * 0:11)
cpars <- list(
  M_ageArray = by_age(c(0.6, 0.4, 0.3, 0.3, 0.3, 0.3), 0.01) * c(1, 1.1, 1.2),
  Wt_age = by_age(1:6, 0.02), Mat_age = by_age(c(0, 0.2, 0.8, 1, 1, 1)),
  V = by_age(c(0.1, 0.5, 1, 1, 0.9, 0.8)), Find = outer(c(1, 1, 1), 1:8 / 10), qs = c(0.5, 0.8, 1),
  Perr_y = exp(0.3 * sin(outer(1:3, 1:17))), hs = c(0.6, 0.7, 0.8)
)
model <- function(..., with = list()) {
  slots$cpars <- modifyList(cpars, list(...))
  do.call(new, c("OM", modifyList(slots, with)))
}
write <- function(name, object) saveRDS(object, paste0(name, ".rds"))

om <- model()
saveRDS(om, "plain.rds", compress = FALSE, version = 2)
for (form in c("gzip", "bzip2", "xz")) saveRDS(om, paste0(form, ".rds"), compress = form)
write("ricker", model(spawn_time_frac = rep(0.4, 3), plusgroup = 0, with = list(SRrel = 2)))
write("no_length_at_0", model(with = list(t0 = c(0, 0))))
write("early_spawners", model(Mat_age = by_age(c(0.1, 0.2, 0.8, 1, 1, 1))))
write("dead_given", model(V_real = by_age(c(0.2, 0.6, 1.2, 1.2, 1, 1))))
write("areas", model(
  mov = aperm(array(c(0.9, 0.3, 0.1, 0.7), c(2, 2, 3, 6)), c(3, 4, 1, 2)), Asize = c(0.6, 0.4),
  MPA = cbind(rep(1:0, c(9, 3)), 1)
))
write("data", model(Data = new("Data",
  Cat = matrix(101:108, 1), AddInd = array(c(rbind(8:1, c(NA, 2:8))), c(1, 2, 8)),
  AddIndV = array(c(rbind(1, 0:5 / 5)), c(1, 2, 6)), AddIunits = c(1, 0)
)))
write("catch_weights", model(Wt_age = NULL, Wt_age_C = by_age(1:6)))
write("unknown", model(mystery = 1:3))
write("start_depleted", model(initD = rep(0.5, 3)))
write("own_curve", model(with = list(SRrel = 3)))
write("short_array", model(Wt_age = by_age(1:5)))
write("missing_value", model(hs = c(0.6, NA, 0.8)))
write("table", data.frame(x = 1:3))

compiled <- compiler::cmpfun(function(x, y = 2) for (i in 1:x) y <- c(y, function(z) z + i))
place <- new.env()
place$itself <- place
delayedAssign("trap", file.create("evaluated"), assign.env = place)
others <- list(as.character(1:5), sort(c(2, 1)), 1i, as.raw(1), quote(a + b), y ~ x, sum, sd)
save(compiled, place, others, om, file = "workspace.rda", eval.promises = FALSE, compress = FALSE)
second <- om
save(om, second, file = "two.rda")
