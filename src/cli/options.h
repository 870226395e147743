/* The command line of `chebwave run` and `chebwave check`, and what all commands share. */
#ifndef CW_CLI_OPTIONS_H
#define CW_CLI_OPTIONS_H

#include "base/progress.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool check_only;    /* `check`: say what was understood, and solve nothing */
    const char *input;  /* a config, a NEC deck or an earlier result */
    const char *output; /* never NULL; for `run`, already found writable */
    size_t set_count;
    const char **sets; /* each KEY=VALUE */
    int threads;       /* 0 for all; OpenMP has been told already */
    bool quiet, plot, json, resume;
    cw_progress progress; /* draws on a terminal, and asks to stop after Ctrl-C */
} cw_run_options;

/* Clears the progress line. Call it before printing a summary. */
void cw_progress_line_clear(void);

/* Prints the message of a status other than CW_OK to stderr, and returns the exit status:
 * 0 done, 2 bad input, 3 written but inaccurate, 1 anything else. */
int cw_exit_status(cw_status status, const cw_error *err);

/* Prints `text` to stdout as a quoted JSON string. */
void cw_print_json_string(const char *text);

/* Prints a JSON number, or null for one that is not finite. */
void cw_print_json_number(double value);

#endif
