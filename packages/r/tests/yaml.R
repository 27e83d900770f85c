# Values must reach the program as they were given. These tests do not need the program.
written <- function(value) seamark:::to_yaml(value, "key")
refusal <- function(value) tryCatch(written(value), seamark_error = conditionMessage)

stopifnot(
  written(list(y = "no", n = FALSE, gone = NULL)) == '{"y": "no", "n": false, "gone": null}',
  written("a\"b\\c\n") == '"a\\"b\\\\c\\x0a"',
  written(c(0.1, 1 / 3, 1e6, -Inf)) == "[0.1, 0.33333333333333331, 1000000, -.inf]",
  written(2^53) == "9007199254740992",
  written(1L) == "1",
  written(list(1)) == "[1]",
  written(I("a")) == '["a"]',
  written(list()) == "[]",
  written(c("2021" = 5)) == '{"2021": 5}',
  written(matrix(1:4, 2)) == "[[1, 3], [2, 4]]",
  written(matrix(1:2, 2)) == "[[1], [2]]",
  written(array(1:4, c(2, 1, 2))) == "[[[1, 3]], [[2, 4]]]",
  refusal(list(M = c(1, NA))) == "key.M: a value is NA",
  refusal(list(a = 1, 2)) == "key: every value needs a name",
  refusal(list(a = 1, a = 2)) == "key: 'a' is given twice"
)
