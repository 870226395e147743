#include "cli/quad.h"

#include "base/number_text.h"
#include "cli/options.h"

#include <stdio.h>
#include <string.h>

static const char usage[] =
    "Usage: chebwave quad integrate EXPR --at ALPHA [options]\n"
    "  Integrates a formula in x that has a logarithmic singularity at ALPHA.\n"
    "  --tolerance T      relative error to reach (default 1e-12)\n"
    "  --n1 N --n2 M      use one log-Chebyshev rule of N polynomials and M logarithms\n"
    "  --split            use that rule on each side of ALPHA\n"
    "  --from A --to B    the interval (default -1 to 1)\n"
    "\n"
    "Usage: chebwave quad tables [options]\n"
    "  Computes the tables of the paper on the rule, and draws its two figures.\n"
    "  --csv [FILE]       write the tables as CSV, to FILE or to standard output\n"
    "  -o FOLDER          where the figures go (default: here)\n"
    "  --format F         png, svg or pdf\n"
    "\n"
    "Usage: chebwave quad study CONFIG [options]\n"
    "  Solves one problem with many self-panel rules, and compares error and work.\n"
    "  -o OUT.h5          the result (default CONFIG-study.h5); the plot goes beside it\n"
    "  --rules A,B        only some of logcheb, graded, gauss, tanh-sinh, kernel-split\n"
    "  --set KEY=VALUE, --threads N, --format F, --quiet\n";

enum { INTEGRATE = 1, TABLES = 2, STUDY = 4 };
typedef enum { FLAG, VALUE, OPTIONAL_VALUE, REPEATED } option_form;

#define FIELD(name) offsetof(cw_quad_arguments, name)
static const struct option {
    const char *name;
    int commands;
    option_form form;
    size_t field;
} options[] = {
    {"--at", INTEGRATE, VALUE, FIELD(at)},
    {"--n1", INTEGRATE, VALUE, FIELD(n1)},
    {"--n2", INTEGRATE, VALUE, FIELD(n2)},
    {"--split", INTEGRATE, FLAG, FIELD(split)},
    {"--tolerance", INTEGRATE, VALUE, FIELD(tolerance)},
    {"--from", INTEGRATE, VALUE, FIELD(from)},
    {"--to", INTEGRATE, VALUE, FIELD(to)},
    {"--csv", TABLES, OPTIONAL_VALUE, FIELD(csv)},
    {"--format", TABLES | STUDY, VALUE, FIELD(format)},
    {"-o", TABLES | STUDY, VALUE, FIELD(output)},
    {"--output", TABLES | STUDY, VALUE, FIELD(output)},
    {"--rules", STUDY, VALUE, FIELD(rules)},
    {"--threads", STUDY, VALUE, FIELD(threads)},
    {"--quiet", STUDY, FLAG, FIELD(quiet)},
    {"--set", STUDY, REPEATED, FIELD(sets)},
};

static const struct command {
    const char *name;
    int bit;
    const char *operand; /* how to describe it; NULL if there is none */
    cw_status (*run)(const cw_quad_arguments *arguments, cw_error *err);
} commands[] = {
    {"integrate", INTEGRATE, "one formula, in quotes, such as 'exp(x)*log(x+1)'",
     cw_quad_integrate},
    {"tables", TABLES, NULL, cw_quad_tables},
    {"study", STUDY, "one config file", cw_quad_study},
};

cw_status cw_quad_whole_number(const char *option, const char *text, long long least,
                               long long most, long long *value, cw_error *err) {
    if (text && !(cw_parse_integer(text, strlen(text), value) && *value >= least && *value <= most))
        return cw_fail(err, CW_ERR_INPUT, "%s is '%.40s'; give a whole number from %lld to %lld",
                       option, text, least, most);
    return CW_OK;
}

cw_status cw_quad_picture_format(const cw_quad_arguments *arguments, const char **format,
                                 cw_error *err) {
    *format = arguments->format ? arguments->format : "png";
    if (strcmp(*format, "png") != 0 && strcmp(*format, "svg") != 0 && strcmp(*format, "pdf") != 0)
        return cw_fail(err, CW_ERR_INPUT, "--format is '%.40s'; give png, svg or pdf", *format);
    return CW_OK;
}

static const struct option *find_option(const struct command *command, const char *word) {
    const size_t length = strcspn(word, "=");
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if ((options[i].commands & command->bit) && strlen(options[i].name) == length &&
            strncmp(word, options[i].name, length) == 0)
            return &options[i];
    return NULL;
}

/* Takes the option at (*words)[0], and moves `words` to the last word that belongs to it. */
static cw_status take_option(const struct option *option, char ***words,
                             cw_quad_arguments *arguments, cw_error *err) {
    const char *equals = strchr(**words, '='), *next = (*words)[1], *value = "";
    if (equals && option->form == FLAG)
        return cw_fail(err, CW_ERR_INPUT, "%s takes no value; leave it out", option->name);
    if (equals)
        value = equals + 1;
    else if (next && option->form != FLAG && (option->form != OPTIONAL_VALUE || next[0] != '-'))
        value = *++*words;
    if (!*value && (option->form == VALUE || option->form == REPEATED))
        return cw_fail(err, CW_ERR_INPUT, "%s needs a value; see chebwave quad --help",
                       option->name);
    if (option->form != REPEATED)
        *(const char **)((char *)arguments + option->field) = value;
    else if (arguments->set_count < CW_QUAD_MAX_SETS)
        arguments->sets[arguments->set_count++] = value;
    else
        return cw_fail(err, CW_ERR_INPUT, "give --set %d times at most", CW_QUAD_MAX_SETS);
    return CW_OK;
}

static cw_status fail_operand(const struct command *command, cw_error *err) {
    return cw_fail(err, CW_ERR_INPUT, "quad %s takes %s; see chebwave quad --help", command->name,
                   command->operand ? command->operand : "only options");
}

/* A formula may start with a minus sign, so for `integrate` only two of them mark an option. */
static cw_status parse(const struct command *command, char **words, cw_quad_arguments *arguments,
                       cw_error *err) {
    const char *marker = command->bit == INTEGRATE ? "--" : "-";
    for (; *words; words++) {
        const struct option *option = find_option(command, *words);
        if (option)
            CW_TRY(take_option(option, &words, arguments, err));
        else if (strcmp(*words, "--") == 0)
            continue;
        else if (strncmp(*words, marker, strlen(marker)) == 0)
            return cw_fail(err, CW_ERR_INPUT,
                           "quad %s has no option '%.40s'; see chebwave quad --help", command->name,
                           *words);
        else if (arguments->operand || !command->operand)
            return fail_operand(command, err);
        else
            arguments->operand = *words;
    }
    return command->operand && !arguments->operand ? fail_operand(command, err) : CW_OK;
}

static cw_status run(char **words, cw_error *err) {
    for (size_t i = 0; i < sizeof commands / sizeof *commands && words[0]; i++) {
        if (strcmp(words[0], commands[i].name) != 0)
            continue;
        cw_quad_arguments arguments = {0};
        CW_TRY(parse(&commands[i], words + 1, &arguments, err));
        return commands[i].run(&arguments, err);
    }
    return cw_fail(err, CW_ERR_INPUT,
                   "follow quad with integrate, tables or study; see chebwave quad --help");
}

int cw_command_quad(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            fputs(usage, stdout);
            return 0;
        }
    cw_error err = {""};
    return cw_exit_status(run(argv + 1, &err), &err);
}
