/* The command line of `chebwave plot` and `chebwave export`. */
#ifndef CW_CLI_RESULT_OPTIONS_H
#define CW_CLI_RESULT_OPTIONS_H

#include "plot/pictures.h"

#include <getopt.h>

typedef struct {
    const char *input;
    const char *output; /* NULL for everything, beside the input */
    const char *part;   /* the picture or table; may be NULL */
    const char *format; /* may be NULL */
    cw_plot_options plot;
    bool list, quiet, help;
} cw_result_options;

/* The options of both commands. Each adds its own: 'p' names the part, 'F' the format, 'r' the
 * range in decibels, 'd' the resolution, and 'T' drops the title. */
/* clang-format off */
#define CW_RESULT_OPTIONS                                                                          \
    {"output", required_argument, NULL, 'o'}, {"wavenumber", required_argument, NULL, 'k'},        \
    {"wavelength", required_argument, NULL, 'w'}, {"frequency", required_argument, NULL, 'f'},     \
    {"source", required_argument, NULL, 's'}, {"list", no_argument, NULL, 'l'},                    \
    {"quiet", no_argument, NULL, 'q'}, {"help", no_argument, NULL, 'h'}
/* clang-format on */

typedef struct {
    const struct option *options;
    const char *help;
    cw_status (*list)(cw_store *store, char list[CW_CHOICES_SIZE], cw_error *err);
    cw_status (*write)(cw_store *store, cw_result_options *options, cw_error *err);
} cw_result_command;

/* Parses the arguments, opens the result and runs the command. Returns the exit status. */
int cw_result_command_run(const cw_result_command *command, int argc, char **argv);

/* A cw_written_fn whose context is the options. */
void cw_announce_file(void *options, const char *path);

#endif
