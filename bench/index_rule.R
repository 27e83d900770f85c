# Scales the TAC by the ratio of the last two years' index to that of the three before.
index_rule <- function(x, Data, reps = 1, cap = 0.2) { # nolint: object_name_linter.
  index <- Data@Ind[x, length(Data@Year) - 4:0]
  ratio <- mean(index[4:5]) / mean(index[1:3])
  rec <- new("Rec")
  rec@TAC <- Data@MPrec[x] * min(max(ratio, 1 - cap), 1 + cap)
  rec
}
class(index_rule) <- "MP"
