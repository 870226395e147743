#include "cli/commands.h"
#include "cli/options.h"
#include "cli/quad.h"
#include "io/store.h"
#include "io/tree.h"

#include <signal.h>
#include <string.h>

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *help;
} commands[] = {
    {"run", cw_command_run, "solve a config or a NEC deck, and write the result"},
    {"check", cw_command_run, "validate a config and size the problem, without solving"},
    {"new", cw_command_new, "write a commented config to start from"},
    {"plot", cw_command_plot, "draw pictures from a result"},
    {"export", cw_command_export, "write tables from a result, as CSV or Touchstone"},
    {"quad", cw_command_quad, "integrate a singular formula, or compare quadrature rules"},
};

enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

static void print_help(FILE *stream) {
    fputs("usage: chebwave COMMAND [arguments]\n\n"
          "2D wave scattering and wire antennas, to the accuracy that you ask for.\n\n",
          stream);
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        fprintf(stream, "  %-8s %s\n", commands[i].name, commands[i].help);
    fputs("\n`chebwave COMMAND --help` tells more, and `chebwave --version` the release.\n"
          "To start: chebwave new scattering -o first.yaml && chebwave run first.yaml --plot\n",
          stream);
}

static int run_command(int argc, char **argv) {
    const char *names[COMMAND_COUNT + 1] = {NULL};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(argv[0], commands[i].name) == 0)
            return commands[i].run(argc, argv);
        names[i] = commands[i].name;
    }
    cw_error err;
    const int nearest = cw_nearest_name(argv[0], names);
    if (strchr(argv[0], '.'))
        cw_error_set(&err, "chebwave: a command comes first, as in `chebwave run %s`", argv[0]);
    else if (nearest >= 0)
        cw_error_set(&err, "chebwave: unknown command `%s`; did you mean `%s`?", argv[0],
                     names[nearest]);
    else
        cw_error_set(&err, "chebwave: unknown command `%s`; see `chebwave --help`", argv[0]);
    return cw_exit_status(CW_ERR_INPUT, &err);
}

int main(int argc, char **argv) {
    cw_store_skip_exit_cleanup();
    signal(SIGXFSZ, SIG_IGN); /* a write past the size limit then fails, and is reported */
    if (argc < 2) {
        print_help(stderr);
        return 2;
    }
    if (strcmp(argv[1], "help") == 0 && argc > 2)
        return run_command(2, (char *[]){argv[2], "--help", NULL});
    if (strcmp(argv[1], "--version") == 0)
        printf("chebwave %s\n", cw_version());
    else if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help"))
        print_help(stdout);
    else
        return run_command(argc - 1, argv + 1);
    return cw_exit_status(CW_OK, NULL);
}
