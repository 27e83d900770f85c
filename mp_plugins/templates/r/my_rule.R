# The TAC follows the index. It changes by gain * (recent / historical - 1), limited to +-cap, where
# `recent` is the mean index of the last three years, and `historical` that of the history.
#
# To remember something until this simulation's next call, return it as `state`. Never use <<-.
my_rule <- function(data, state, gain = 1, cap = 0.2) {
  if (is.null(data$index) || is.null(data$previous_tac)) {
    return(list(decline = "there is no index or no previous TAC"))
  }
  recent <- mean(tail(data$index, 3), na.rm = TRUE)
  historical <- mean(head(data$index, data$historical_years), na.rm = TRUE)
  if (is.na(recent) || is.na(historical) || historical <= 0) {
    return(list(decline = "the index is missing or zero"))
  }
  change <- min(max(gain * (recent / historical - 1), -cap), cap)
  list(tac = data$previous_tac * (1 + change))
}
