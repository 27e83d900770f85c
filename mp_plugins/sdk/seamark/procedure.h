/* The C interface between Seamark and a library of management procedures.
 *
 * A library exports one function, seamark_plugin_entry. No exception may cross this interface.
 *
 * Versions. SEAMARK_ABI_VERSION changes only if old libraries could not work, and Seamark keeps
 * loading every version that it has released. Within a version, enumerations and structs grow at
 * their ends only; a struct that can grow starts with its `size` in bytes.
 *
 * Threads. Calls on different states may run at the same time. Calls on one state never do.
 *
 * Lifetimes. What the host passes is valid during that call only, except that the arguments given
 * to `create` live until `destroy`. What a library declares must live until it is unloaded.
 */
#ifndef SEAMARK_PROCEDURE_H
#define SEAMARK_PROCEDURE_H

/* NOLINTBEGIN(modernize-*): this header is C. */
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SEAMARK_ABI_VERSION 1
#define SEAMARK_EXPORT __attribute__((visibility("default")))

/* What a procedure can be shown. Catches and biomasses share one unit and lengths another; rates
 * are per year. */
typedef enum seamark_item {
  /* One row per year. */
  SEAMARK_CATCH,            /* landings */
  SEAMARK_EFFORT,           /* relative to the last historical year */
  SEAMARK_INDEX,            /* of total biomass */
  SEAMARK_SPAWNING_INDEX,   /* of spawning biomass */
  SEAMARK_VULNERABLE_INDEX, /* of vulnerable biomass */
  SEAMARK_RECRUITMENT,      /* an index of recruits */
  SEAMARK_MEAN_LENGTH,      /* of the landings, as are the next three */
  SEAMARK_MODAL_LENGTH,
  SEAMARK_MEAN_LENGTH_ABOVE_MODE,
  SEAMARK_MEAN_WEIGHT,
  SEAMARK_CPUE,            /* one column per area */
  SEAMARK_CATCH_AT_AGE,    /* one column per age, from 0; the last may hold all older fish */
  SEAMARK_CATCH_AT_LENGTH, /* one column per length bin */
  /* One row. */
  SEAMARK_LENGTH_BINS, /* the bins' edges */
  /* One value. */
  SEAMARK_PREVIOUS_TAC,    /* the last TAC set; before any, the catch on the same basis */
  SEAMARK_PREVIOUS_EFFORT, /* of the fleets that advice binds, relative to the last historical year
                            */
  SEAMARK_M,
  SEAMARK_MAX_AGE,
  SEAMARK_STEEPNESS,
  SEAMARK_SIGMA_R,
  SEAMARK_LINF,
  SEAMARK_K,
  SEAMARK_T0,
  SEAMARK_LENGTH_CV,
  SEAMARK_WEIGHT_A,
  SEAMARK_WEIGHT_B,
  SEAMARK_L50,
  SEAMARK_L95,
  SEAMARK_LFC, /* length at first capture */
  SEAMARK_LFS, /* length at full selection */
  SEAMARK_DEPLETION,
  SEAMARK_ABUNDANCE, /* vulnerable biomass at mid-year, before fishing */
  SEAMARK_FMSY_M,
  SEAMARK_BMSY_B0,
  SEAMARK_CREF,          /* a target catch, MSY */
  SEAMARK_BREF,          /* a target abundance, that at MSY */
  SEAMARK_IREF,          /* a target index, that at MSY */
  SEAMARK_DURATION,      /* the years that the next two cover */
  SEAMARK_AVERAGE_CATCH, /* over that duration */
  SEAMARK_DEPLETION_OVER_DURATION,
  /* The truth in the year being advised. Only a reference procedure may ask for these. */
  SEAMARK_TRUE_SSB,
  SEAMARK_TRUE_SSB0,
  SEAMARK_TRUE_SSBMSY,
  SEAMARK_TRUE_FMSY,
  SEAMARK_ITEM_COUNT /* never more than 63 */
} seamark_item;

/* An item's bit in `needs` and `wants`. */
#define SEAMARK_BIT(item) (UINT64_C(1) << (item))
/* The bit in `needs` and `wants` that asks for the surveys. A need is met by at least one. */
#define SEAMARK_SURVEYS (UINT64_C(1) << 63)

/* An item's values, row after row. NaN is a missing value. An item that the procedure did not ask
 * for, or that the data lack, has no rows. */
typedef struct seamark_table {
  const double* values;
  int32_t rows;
  int32_t columns;
  const double* cv; /* the stated CV of each row, or NULL if none is stated */
} seamark_table;

/* The part of the stock that a survey sees. */
enum { SEAMARK_OF_TOTAL = 1, SEAMARK_OF_SPAWNING = 2, SEAMARK_OF_VULNERABLE = 3 };

/* A relative index of abundance. */
typedef struct seamark_survey {
  uint32_t size;
  int32_t of;         /* a SEAMARK_OF_ value */
  int32_t in_numbers; /* 1 if it counts animals, 0 if it weighs them */
  double timing;      /* the share of the year that has passed when it is made */
  const char* name;
  seamark_table index;       /* one row per year, with NaN where it was not made */
  seamark_table selectivity; /* one row, with a column per age from 0; no rows if not stated */
} seamark_survey;

/* One fishery's data: one simulation's, or a real one's. */
typedef struct seamark_data {
  uint32_t size;
  int32_t first_year;       /* the calendar year of row 0 */
  int32_t years;            /* rows in each yearly item */
  int32_t historical_years; /* rows up to and including the last historical year */
  int32_t areas;
  int32_t item_count;
  const seamark_table* items; /* indexed by seamark_item */
  /* Only if `size` reaches them. `surveys` is NULL unless the procedure asks for SEAMARK_SURVEYS.
   */
  const seamark_survey* const* surveys;
  int32_t survey_count;
} seamark_data;

/* What a procedure can say that it believes of the stock, for comparison with the truth. Each is
 * for the start of the year after the data's last: the year being advised, unless the data lag. */
typedef enum seamark_estimate {
  SEAMARK_ESTIMATED_SSB,        /* spawning biomass, in the unit of the catch */
  SEAMARK_ESTIMATED_BIOMASS,    /* total or exploitable biomass, as a production model has */
  SEAMARK_ESTIMATED_DEPLETION,  /* SSB/SSB0 */
  SEAMARK_ESTIMATED_SSB_SSBMSY, /* SSB/SSBMSY */
  SEAMARK_ESTIMATE_COUNT
} seamark_estimate;

/* What the host offers during one call. Pass `host` as each function's first argument. */
typedef struct seamark_call {
  uint32_t size;
  int32_t year; /* the first calendar year that the advice is for */
  int32_t reps; /* 1: use the data as they are. More: draw that many replicates... */
  double pstar; /* ...and advise this quantile of them */
  void* host;
  /* The procedure's own stream, keyed by seed, simulation, procedure and year. */
  double (*uniform)(void* host); /* on (0, 1) */
  double (*normal)(void* host);  /* mean 0, sd 1 */
  double (*gamma)(void* host, double shape);
  /* Tells the user of something doubtful, or why there is no advice. The text is copied. */
  void (*warn)(void* host, const char* text);
  /* Shows a working value, such as a fitted parameter. The name is copied. */
  void (*note)(void* host, const char* name, double value);
  /* Only if `size` reaches it. Records an estimate, whose `kind` is a seamark_estimate, in place of
   * any that this call gave before. It needs SEAMARK_PROCEDURE_RECORDS_ESTIMATES, and a value that
   * is finite and not negative; otherwise the call gets a warning. A call without valid advice
   * records nothing. */
  void (*record)(void* host, int32_t kind, double value);
} seamark_call;

/* The parts of advice. A part that is not set stays as it was. */
enum {
  SEAMARK_SET_TAC = 1,
  SEAMARK_SET_EFFORT = 2,
  SEAMARK_SET_LR5 = 4,
  SEAMARK_SET_LFR = 8,
  SEAMARK_SET_MAX_SIZE = 16,
  SEAMARK_SET_OPEN = 32,
  SEAMARK_SET_REALLOCATE = 64,
  SEAMARK_SET_F_OVER_FMSY = 128,
  /* These end the TAC or the limit on effort that is in force. They have no value. */
  SEAMARK_LIFT_TAC = 1 << 8,
  SEAMARK_LIFT_EFFORT = 1 << 9,
  SEAMARK_SET_L5 = 1 << 10,
  SEAMARK_SET_LFS = 1 << 11,
  SEAMARK_SET_VMAXLEN = 1 << 12,
  SEAMARK_SET_RMAXLEN = 1 << 13,
  SEAMARK_SET_DISCARD_RATE = 1 << 14,
  SEAMARK_SET_DISCARD_MORTALITY = 1 << 15,
  SEAMARK_SET_FLEET_SHARES = 1 << 16,
  SEAMARK_SET_AREA_SHARES = 1 << 17,
  SEAMARK_SET_FLEET_EFFORT = 1 << 18
};

/* The host's array for a part of the advice that has a value for each fleet or area. Write up to
 * `capacity` values, and set `count`. */
typedef struct seamark_list {
  double* values;
  int32_t capacity;
  int32_t count; /* 0 on entry */
} seamark_list;

/* Advice. If any part that is set is negative, not finite or otherwise impossible, the whole call
 * counts as failed and the previous advice stands. */
typedef struct seamark_advice {
  uint32_t size;
  uint32_t set;       /* SEAMARK_SET_ bits; 0 on entry */
  double tac;         /* in the unit of the catch; 0 closes the fishery */
  double effort;      /* relative to the last historical year */
  double lr5;         /* the length at 5% retention */
  double lfr;         /* the length at full retention, at least lr5 */
  double max_size;    /* nothing longer is retained */
  double* open;       /* the host's array of each area's open share, 0..1; all 1 on entry */
  double reallocate;  /* the share of displaced effort that moves to open ground, 0..1 */
  double f_over_fmsy; /* reference procedures only: F as a multiple of each year's true FMSY */
  /* Optional, and only if `size` reaches it: the SEAMARK_BITs of the items that the call looked for
   * and found without rows. The host reports those that the procedure does not declare. */
  uint64_t items_missed;
  /* The rest exist only if `size` reaches them. */
  double l5;                 /* the length at 5% selection */
  double lfs;                /* the length at full selection, at least l5 */
  double vmaxlen;            /* selection at Linf, 0..1 */
  double rmaxlen;            /* retention at Linf, 0..1 */
  double discard_rate;       /* the share of the retainable catch that is discarded, 0..1 */
  double discard_mortality;  /* the share of discards that die, 0..1 */
  int32_t fleets;            /* from the host: their number, or 0 if the data do not say */
  seamark_list fleet_shares; /* each fleet's share of a TAC, in the study's order; the sum is 1 */
  seamark_list area_shares;  /* each area's share of every fleet's quota; the sum is 1 */
  seamark_list fleet_effort; /* in place of `effort`: each fleet's, relative to its own last */
} seamark_advice;

typedef enum seamark_status {
  SEAMARK_OK,        /* advice was given, or the standing advice is meant to stay */
  SEAMARK_NO_ADVICE, /* the data do not allow any; say why with `warn` */
  SEAMARK_FAILED     /* something went wrong; say what with `warn` */
} seamark_status;

enum {
  SEAMARK_PARAMETER_REQUIRED = 1, /* the user must give it */
  SEAMARK_PARAMETER_INTEGER = 2,
  SEAMARK_PARAMETER_LIST = 4,      /* any number of values */
  SEAMARK_PARAMETER_AREA = 8,      /* each value is an area's number, counted from 1 */
  SEAMARK_PARAMETER_BY_FLEET = 16, /* with LIST: one value for each of a study's fleets */
  SEAMARK_PARAMETER_BY_AREA = 32   /* with LIST: one value for each of its areas */
};

typedef struct seamark_parameter {
  const char* name;
  const char* meaning;
  double fallback; /* the default; NaN if there is none */
  double low;      /* the bounds, inclusive; they may be infinite */
  double high;
  uint32_t flags; /* SEAMARK_PARAMETER_ bits */
} seamark_parameter;

/* A parameter's value, checked against its declaration. With no value and no default, count is 0
 * and values is NULL. An empty list has count 0, and values that are not NULL. */
typedef struct seamark_argument {
  const double* values;
  int32_t count;
} seamark_argument;

enum {
  /* A yardstick, not a candidate: it may see the truth and has no implementation error. */
  SEAMARK_PROCEDURE_REFERENCE = 1,
  /* Before any TAC is set, SEAMARK_PREVIOUS_TAC is the landings even if a TAC limits removals. */
  SEAMARK_PROCEDURE_STARTS_FROM_LANDINGS = 2,
  /* It calls `record`, so the results need room for its estimates. */
  SEAMARK_PROCEDURE_RECORDS_ESTIMATES = 4,
  /* In simulated data, the catch and the indices state the CVs of their yearly errors. */
  SEAMARK_PROCEDURE_KNOWS_ERRORS = 8
};

typedef struct seamark_procedure {
  uint32_t size;
  uint32_t flags; /* SEAMARK_PROCEDURE_ bits */
  const char* name;
  const char* summary; /* one line */
  const char* source;  /* the publication that it follows, or "" */
  uint64_t needs;      /* the items without which it cannot advise */
  uint64_t wants;      /* further items that it uses where they exist */
  int32_t parameter_count;
  const seamark_parameter* parameters;
  const void* user; /* the library's own */

  /* Makes one simulation's state from one argument per parameter. To refuse the arguments, it
   * writes the cause to `error` (error_size bytes, with the final zero) and returns
   * SEAMARK_FAILED. */
  int32_t (*create)(const struct seamark_procedure* self, const seamark_argument* arguments,
                    void** state, char* error, int32_t error_size);
  /* Advises, and returns a seamark_status. */
  int32_t (*advise)(void* state, const seamark_data* data, const seamark_call* call,
                    seamark_advice* advice);
  void (*destroy)(void* state);
} seamark_procedure;

typedef struct seamark_plugin {
  uint32_t abi_version; /* SEAMARK_ABI_VERSION; first in every version */
  uint32_t size;
  const char* name;
  const char* version;
  int32_t procedure_count;
  const seamark_procedure* const* procedures;
} seamark_plugin;

SEAMARK_EXPORT const seamark_plugin* seamark_plugin_entry(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
