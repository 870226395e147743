#include "cli/result_options.h"

#include "base/number_text.h"
#include "cli/options.h"
#include "io/safe_file.h"
#include "io/tree.h"

#include <string.h>

static cw_status read_positive(const char *name, cw_quantity quantity, double *value,
                               cw_error *err) {
    static const char *const examples[] = {
        [CW_PLAIN] = "20", [CW_LENGTH] = "0.5 or 633nm", [CW_FREQUENCY] = "440 or 2.4GHz"};
    if (cw_parse_quantity(optarg, quantity, value) && *value > 0)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT, "--%s %s: give a number above 0, such as %s", name, optarg,
                   examples[quantity]);
}

static cw_status read_step(const char *name, cw_quantity quantity, cw_selection *selection,
                           cw_error *err) {
    if (selection->quantity)
        return cw_fail(err, CW_ERR_INPUT, "--%s and --%s both choose a step of the sweep; give one",
                       selection->quantity, name);
    selection->quantity = name;
    return read_positive(name, quantity, &selection->value, err);
}

static cw_status read_source(cw_selection *selection, cw_error *err) {
    long long number;
    if (!cw_parse_integer(optarg, strlen(optarg), &number) || number < 1)
        return cw_fail(err, CW_ERR_INPUT, "--source %s: give the source's number, counted from 1",
                       optarg);
    selection->source = (size_t)number;
    return CW_OK;
}

static cw_status read_resolution(double *dots, cw_error *err) {
    if (cw_parse_number(optarg, strlen(optarg), dots) && *dots >= CW_LEAST_DPI &&
        *dots <= CW_MOST_DPI)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT, "--dpi %s: give a number from %d to %d", optarg, CW_LEAST_DPI,
                   CW_MOST_DPI);
}

static cw_status read_input(const char *word, cw_result_options *options, cw_error *err) {
    if (options->input)
        return cw_fail(err, CW_ERR_INPUT,
                       "`%s` is one word too many; give one result, and name the output with -o",
                       word);
    options->input = word;
    return CW_OK;
}

static cw_status read_option(int code, cw_result_options *options, cw_error *err) {
    cw_selection *selection = &options->plot.selection;
    switch (code) {
    case 1:
        return read_input(optarg, options, err);
    case 'k':
        return read_step("wavenumber", CW_PLAIN, selection, err);
    case 'w':
        return read_step("wavelength", CW_LENGTH, selection, err);
    case 'f':
        return read_step("frequency", CW_FREQUENCY, selection, err);
    case 's':
        return read_source(selection, err);
    case 'd':
        return read_resolution(&options->plot.dots_per_inch, err);
    case 'r':
        return read_positive("range", CW_PLAIN, &options->plot.range, err);
    default:
        options->output = code == 'o' ? optarg : options->output;
        options->part = code == 'p' ? optarg : options->part;
        options->format = code == 'F' ? optarg : options->format;
        options->plot.untitled |= code == 'T';
        options->list |= code == 'l';
        options->quiet |= code == 'q';
        options->help |= code == 'h';
        return CW_OK;
    }
}

static cw_status parse(int argc, char **argv, const struct option *known,
                       cw_result_options *options, cw_error *err) {
    for (int at = 1, code; (code = getopt_long(argc, argv, "-:o:qh", known, NULL)) != -1;
         at = optind) {
        if (code == '?')
            return cw_fail(err, CW_ERR_INPUT, "unknown option %s; see `chebwave %s --help`",
                           argv[at], argv[0]);
        if (code == ':' || (code == 'o' && !*optarg))
            return cw_fail(err, CW_ERR_INPUT, "%s needs a value", argv[at]);
        CW_TRY(read_option(code, options, err));
    }
    for (; optind < argc; optind++)
        CW_TRY(read_input(argv[optind], options, err));
    if (!options->input && !options->help)
        return cw_fail(err, CW_ERR_INPUT, "name a result, as in `chebwave %s kite.h5`", argv[0]);
    if (options->input && options->output && cw_same_file(options->input, options->output))
        return cw_fail(err, CW_ERR_INPUT, "%s is the result itself; choose another name",
                       options->output);
    return CW_OK;
}

static cw_status run(const cw_result_command *command, cw_result_options *options, cw_error *err) {
    cw_store *store;
    CW_TRY(cw_store_open(options->input, &store, err));
    char list[CW_CHOICES_SIZE];
    const cw_status status =
        options->list ? command->list(store, list, err) : command->write(store, options, err);
    if (status == CW_OK && options->list)
        puts(list);
    cw_store_close(store);
    return status;
}

int cw_result_command_run(const cw_result_command *command, int argc, char **argv) {
    cw_error err;
    cw_result_options options = {0};
    cw_status status = parse(argc, argv, command->options, &options, &err);
    if (status != CW_OK)
        cw_error_prefix(&err, "chebwave %s: ", argv[0]);
    else if (options.help)
        fputs(command->help, stdout);
    else
        status = run(command, &options, &err);
    return cw_exit_status(status, &err);
}

void cw_announce_file(void *options, const char *path) {
    if (((const cw_result_options *)options)->quiet)
        return;
    fputs("wrote ", stdout);
    cw_print_text(stdout, path);
    putchar('\n');
}
