/* The command line of `chebwave run` and `chebwave check`, and what all commands share. */
#ifndef CW_CLI_OPTIONS_H
#define CW_CLI_OPTIONS_H

#include "base/progress.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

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

/* Fills in all but `progress`. argv[0] is "run" or "check". If help is asked for, `input` is
 * left NULL. Release the options even after a failure. */
cw_status cw_run_options_parse(int argc, char **argv, cw_run_options *options, cw_error *err);
void cw_run_options_release(cw_run_options *options);

/* Starts to listen for Ctrl-C, and to draw progress if stderr is a terminal. */
cw_progress cw_progress_line_start(bool quiet);

/* Lets such a signal end the program there and then, while it only reads and makes no reports. */
void cw_stop_at_once(bool allowed);

/* Clears the progress line. Call it before printing a summary. */
void cw_progress_line_clear(void);

/* Prints the message of a status other than CW_OK to stderr, and returns the exit status:
 * 0 done, 2 bad input, 3 written but inaccurate, 1 anything else. */
int cw_exit_status(cw_status status, const cw_error *err);

/* Prints text from a user's file, less the characters that would steer a terminal. */
void cw_print_text(FILE *stream, const char *text);

/* Prints `text` to stdout as a quoted JSON string. */
void cw_print_json_string(const char *text);

/* Prints a JSON number, or null for one that is not finite. */
void cw_print_json_number(double value);

#endif
