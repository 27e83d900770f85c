/* A management procedure for Seamark: the TAC follows the index. */
#include <math.h>
#include <seamark/procedure.h>
#include <stdio.h>
#include <stdlib.h>

/* Each simulation has its own state. Keep what it must remember here, never in statics, and draw
 * random numbers only from `call`. */
typedef struct {
  double gain;
  double cap;
} Rule;

/* The name, meaning, default, lowest value, highest value and flags. */
static const seamark_parameter parameters[] = {
    {"gain", "the response to the index", 1, 0, 5, 0},
    {"cap", "the largest change, as a share", 0.2, 0, 1, 0},
};

/* The arguments come in the order of `parameters`. */
static int32_t create(const seamark_procedure* self, const seamark_argument* arguments,
                      void** state, char* error, int32_t error_size) {
  (void)self;
  Rule* rule = malloc(sizeof *rule);
  if (rule == NULL) {
    snprintf(error, (size_t)error_size, "out of memory");
    return SEAMARK_FAILED;
  }
  *rule = (Rule){.gain = arguments[0].values[0], .cap = arguments[1].values[0]};
  *state = rule;
  return SEAMARK_OK;
}

/* The mean of the rows from `first` up to but not including `end`. It skips missing values, which
 * are NaN, and is missing if all are. */
static double mean(const seamark_table* series, int first, int end) {
  double sum = 0;
  int count = 0;
  for (int row = first < 0 ? 0 : first; row < end && row < series->rows; ++row) {
    if (isnan(series->values[row])) continue;
    sum += series->values[row];
    ++count;
  }
  return count > 0 ? sum / count : NAN;
}

static int32_t decline(const seamark_call* call, const char* cause) {
  call->warn(call->host, cause);
  return SEAMARK_NO_ADVICE;
}

/* TAC = previous TAC * (1 + change), where change = gain * (recent / historical - 1), limited to
 * +-cap. `recent` is the mean index of the last three years, and `historical` that of the history.
 */
static int32_t advise(void* state, const seamark_data* data, const seamark_call* call,
                      seamark_advice* advice) {
  const Rule* rule = state;
  const seamark_table* series = &data->items[SEAMARK_INDEX];
  const double recent = mean(series, data->years - 3, data->years);
  const double historical = mean(series, 0, data->historical_years);
  const double previous = data->items[SEAMARK_PREVIOUS_TAC].values[0];
  if (isnan(recent) || isnan(historical) || historical <= 0) {
    return decline(call, "the index is missing or zero");
  }
  if (isnan(previous)) return decline(call, "the previous TAC is missing");
  const double change = fmax(-rule->cap, fmin(rule->gain * (recent / historical - 1), rule->cap));
  advice->tac = previous * (1 + change);
  advice->set |= SEAMARK_SET_TAC;
  return SEAMARK_OK;
}

static const seamark_procedure procedure = {
    .size = sizeof(seamark_procedure),
    .name = "my_rule",
    .summary = "The TAC follows the index",
    .source = "",
    .needs = SEAMARK_BIT(SEAMARK_INDEX) | SEAMARK_BIT(SEAMARK_PREVIOUS_TAC),
    .parameter_count = sizeof parameters / sizeof parameters[0],
    .parameters = parameters,
    .create = create,
    .advise = advise,
    .destroy = free,
};

static const seamark_procedure* const procedures[] = {&procedure};

static const seamark_plugin plugin = {
    .abi_version = SEAMARK_ABI_VERSION,
    .size = sizeof(seamark_plugin),
    .name = "my_rule",
    .version = "0.1",
    .procedure_count = sizeof procedures / sizeof procedures[0],
    .procedures = procedures,
};

const seamark_plugin* seamark_plugin_entry(void) { return &plugin; }
