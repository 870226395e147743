#include "cli/options.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "io/safe_file.h"
#include "io/tree.h"

#include <getopt.h>
#include <string.h>

enum { MAX_THREADS = 1024 };

static const struct option known[] = {{"output", required_argument, NULL, 'o'},
                                      {"set", required_argument, NULL, 's'},
                                      {"threads", required_argument, NULL, 't'},
                                      {"quiet", no_argument, NULL, 'q'},
                                      {"plot", no_argument, NULL, 'p'},
                                      {"json", no_argument, NULL, 'j'},
                                      {"resume", no_argument, NULL, 'r'},
                                      {"help", no_argument, NULL, 'h'},
                                      {NULL, 0, NULL, 0}};

static cw_status refuse_option(const char *command, const char *word, cw_error *err) {
    const char *names[sizeof known / sizeof *known];
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        names[i] = known[i].name;
    const int nearest = cw_nearest_name(word + strspn(word, "-"), names);
    if (nearest >= 0)
        return cw_fail(err, CW_ERR_INPUT, "chebwave %s: unknown option %s; did you mean --%s?",
                       command, word, names[nearest]);
    return cw_fail(err, CW_ERR_INPUT, "chebwave %s: unknown option %s; see `chebwave %s --help`",
                   command, word, command);
}

static cw_status read_threads(const char *text, int *threads, cw_error *err) {
    long long count = 0;
    if (!cw_parse_integer(text, strlen(text), &count) || count < 0 || count > MAX_THREADS)
        return cw_fail(err, CW_ERR_INPUT, "--threads %s: give a number from 1 to %d, or 0 for all",
                       text, MAX_THREADS);
    *threads = (int)count;
    return CW_OK;
}

/* The input's name with another ending, in the current folder, and never the input itself. */
static char *default_output(const cw_run_options *options) {
    const char *slash = strrchr(options->input, '/');
    const char *name = slash ? slash + 1 : options->input;
    const size_t extension = strlen(cw_path_extension(name));
    const int stem = (int)(strlen(name) - (extension ? extension + 1 : 0));
    char *path;
    if (asprintf(&path, "%.*s%s", stem, name, options->check_only ? "-geometry.png" : ".h5") < 0)
        return NULL;
    if (!cw_same_file(path, options->input))
        return path;
    free(path);
    return asprintf(&path, "%.*s-again.h5", stem, name) < 0 ? NULL : path;
}

/* HDF5 under such a name would mislead, or replace one of the user's own files. */
static cw_status check_result_name(const char *path, cw_error *err) {
    static const char *const endings[] = {"csv", "s1p",  "s2p", "png", "svg", "pdf", "yaml",
                                          "yml", "json", "nec", "txt", "dat", "msh", "dxf"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (strcasecmp(cw_path_extension(path), endings[i]) == 0)
            return cw_fail(err, CW_ERR_INPUT,
                           "%s: a result is HDF5, so name it .h5; `chebwave export` and `chebwave "
                           "plot` then make tables and pictures of it",
                           path);
    return CW_OK;
}

static cw_status read_input(const char *command, const char *word, cw_run_options *options,
                            cw_error *err) {
    if (options->input)
        return cw_fail(err, CW_ERR_INPUT, "chebwave %s: `%s` is one word too many; %s", command,
                       word,
                       strchr(word, '=') ? "put --set before each KEY=VALUE"
                                         : "give one config, and name the output with -o");
    options->input = word;
    return CW_OK;
}

cw_status cw_run_options_parse(int argc, char **argv, cw_run_options *options, cw_error *err) {
    *options = (cw_run_options){.check_only = strcmp(argv[0], "check") == 0,
                                .sets = CW_NEW(const char *, (size_t)argc)};
    if (!options->sets)
        return cw_fail_memory(err);
    const char *output = NULL;
    for (int at = 1, code; (code = getopt_long(argc, argv, "-:o:qh", known, NULL)) != -1;
         at = optind) {
        if (code == 'h') {
            options->input = NULL;
            return CW_OK;
        }
        if (code == '?')
            return refuse_option(argv[0], argv[at], err);
        if (code == ':' || (code == 'o' && !*optarg))
            return cw_fail(err, CW_ERR_INPUT, "chebwave %s: %s needs a value", argv[0], argv[at]);
        if (code == 1)
            CW_TRY(read_input(argv[0], optarg, options, err));
        if (code == 't')
            CW_TRY(read_threads(optarg, &options->threads, err));
        if (code == 's')
            options->sets[options->set_count++] = optarg;
        output = code == 'o' ? optarg : output;
        options->quiet |= code == 'q';
        options->plot |= code == 'p';
        options->json |= code == 'j';
        options->resume |= code == 'r';
    }
    for (; optind < argc; optind++)
        CW_TRY(read_input(argv[0], argv[optind], options, err));
    if (!options->input)
        return cw_fail(err, CW_ERR_INPUT,
                       "chebwave %s: name a config, as in `chebwave %s kite.yaml`; `chebwave new` "
                       "writes one to start from",
                       argv[0], argv[0]);
    if (output && !options->check_only)
        CW_TRY(check_result_name(output, err));
    options->plot |= options->check_only && output;
    options->output = output ? strdup(output) : default_output(options);
    return options->output ? CW_OK : cw_fail_memory(err);
}

void cw_run_options_release(cw_run_options *options) {
    free(options->sets);
    free((char *)options->output);
}
