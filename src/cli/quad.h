/* `chebwave quad`: the quadrature testbed. */
#ifndef CW_CLI_QUAD_H
#define CW_CLI_QUAD_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

/* argv[0] is "quad". Returns the exit status. */
int cw_command_quad(int argc, char **argv);

enum { CW_QUAD_MAX_SETS = 256 };

/* The command line, as text. What was not given is NULL, and a flag that was given is "". */
typedef struct {
    const char *operand;
    const char *at, *n1, *n2, *split, *tolerance, *from, *to; /* integrate */
    const char *csv, *format, *output;                        /* tables; the last two also study */
    const char *rules, *threads, *quiet;                      /* study */
    size_t set_count;
    const char *sets[CW_QUAD_MAX_SETS];
} cw_quad_arguments;

cw_status cw_quad_integrate(const cw_quad_arguments *arguments, cw_error *err);
cw_status cw_quad_tables(const cw_quad_arguments *arguments, cw_error *err);
cw_status cw_quad_study(const cw_quad_arguments *arguments, cw_error *err);

/* The value of `option`, from `least` to `most`. If `text` is NULL the result is left alone. */
cw_status cw_quad_whole_number(const char *option, const char *text, long long least,
                               long long most, long long *value, cw_error *err);

/* The extension that --format asks for. */
cw_status cw_quad_picture_format(const cw_quad_arguments *arguments, const char **format,
                                 cw_error *err);

#endif
