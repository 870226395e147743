/* `chebwave quad study`: one problem, many self-panel rules. */
#include "api/study.h"
#include "cli/options.h"
#include "cli/quad.h"
#include "io/safe_file.h"
#include "io/study_result.h"
#include "plot/study.h"

#include <limits.h>
#include <omp.h>
#include <string.h>

typedef struct {
    char result[PATH_MAX], picture[PATH_MAX];
} outputs;

static cw_status read_kinds(const char *list, unsigned *kinds, cw_error *err) {
    *kinds = list ? 0 : UINT_MAX;
    while (list && *list) {
        const size_t length = strcspn(list, ",");
        cw_self_rule_kind kind = CW_SELF_LOGCHEB;
        while (kind < CW_SELF_CUSTOM && (strlen(cw_self_rule_name(kind)) != length ||
                                         strncmp(cw_self_rule_name(kind), list, length) != 0))
            kind++;
        if (kind == CW_SELF_CUSTOM)
            return cw_fail(err, CW_ERR_INPUT,
                           "--rules has '%.*s'; choose from logcheb, graded, gauss, tanh-sinh and "
                           "kernel-split, with commas between",
                           (int)length, list);
        *kinds |= 1U << kind;
        list += length + strspn(list + length, ", ");
    }
    return CW_OK;
}

static int stem_length(const char *path) {
    const size_t extension = strlen(cw_path_extension(path));
    return (int)(strlen(path) - (extension ? extension + 1 : 0));
}

static cw_status name_outputs(const cw_quad_arguments *arguments, outputs *names, cw_error *err) {
    const char *format, *slash = strrchr(arguments->operand, '/');
    const char *config = slash ? slash + 1 : arguments->operand;
    CW_TRY(cw_quad_picture_format(arguments, &format, err));
    const int length =
        arguments->output
            ? snprintf(names->result, PATH_MAX, "%s", arguments->output)
            : snprintf(names->result, PATH_MAX, "%.*s-study.h5", stem_length(config), config);
    if (length >= PATH_MAX ||
        snprintf(names->picture, PATH_MAX, "%.*s.%s", stem_length(names->result), names->result,
                 format) >= PATH_MAX)
        return cw_fail(err, CW_ERR_INPUT,
                       "the result's name is too long; give a shorter one to -o");
    if (strcmp(names->result, names->picture) == 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "-o names the HDF5 result, not the picture; end it in .h5");
    return CW_OK;
}

static void print_parameter(int value) {
    if (value < 0)
        printf(" %6s", "-");
    else
        printf(" %6d", value);
}

static void print_trial(const cw_study_trial *trial) {
    const bool named =
        strcmp(trial->family, "default") == 0 || strcmp(trial->family, "config") == 0;
    printf("%-12s %-7s", cw_self_rule_name(trial->choice.kind), named ? trial->family : "");
    print_parameter(trial->choice.n1);
    print_parameter(trial->choice.n2);
    print_parameter(trial->choice.levels);
    if (isnan(trial->error))
        printf("   refused\n");
    else
        printf(" %9.1e %9.1e %12zu %9zu %8.3f\n", trial->error, trial->estimate, trial->evaluations,
               trial->unknowns, trial->seconds);
}

static void print_study(const cw_study_subject *subject, const cw_study *study) {
    printf("Error of the %s", subject->description);
    if (subject->reference_error > 0)
        printf(" (itself good to %.0e)", subject->reference_error);
    printf("\n\n%-20s %6s %6s %6s %9s %9s %12s %9s %8s\n", "rule", "n1", "n2", "levels", "error",
           "estimate", "evaluations", "unknowns", "seconds");
    for (size_t i = 0; i < study->count; i++)
        print_trial(&study->trials[i]);
    putchar('\n');
    if (study->refusal.message[0])
        printf("Refused: %s\n", study->refusal.message);
}

static cw_status study_job(cw_job *job, const cw_quad_arguments *arguments, const outputs *names,
                           cw_error *err) {
    cw_study_subject subject = {0};
    cw_study study;
    CW_TRY(read_kinds(arguments->rules, &subject.kinds, err));
    for (size_t i = 0; i < arguments->set_count; i++)
        CW_TRY(cw_job_set(job, arguments->sets[i], err));
    const cw_progress progress = cw_progress_line_start(arguments->quiet);
    cw_job_set_progress(job, progress.report, progress.context);
    CW_TRY(cw_job_check(job, err));
    CW_TRY(cw_job_check_output(job, names->result, err));
    CW_TRY(cw_job_check_output(job, names->picture, err));
    cw_job_kind kind;
    CW_TRY(cw_job_find_kind(job, &kind, err));
    CW_TRY(
        (kind == CW_JOB_WIRE ? cw_study_antenna : cw_study_scattering)(job, &subject, &study, err));
    cw_progress_line_clear();
    if (!arguments->quiet)
        print_study(&subject, &study);
    CW_TRY(cw_study_result_write(names->result, job->tree, &subject, &study, err));
    CW_TRY(cw_plot_study(&study, subject.description, names->picture, err));
    if (!arguments->quiet)
        printf("Wrote %s and %s\n", names->result, names->picture);
    return CW_OK;
}

cw_status cw_quad_study(const cw_quad_arguments *arguments, cw_error *err) {
    long long threads = 0;
    outputs names;
    CW_TRY(cw_quad_whole_number("--threads", arguments->threads, 0, 1024, &threads, err));
    if (threads > 0)
        omp_set_num_threads((int)threads);
    CW_TRY(name_outputs(arguments, &names, err));
    cw_job *job;
    CW_TRY(cw_job_load(arguments->operand, &job, err));
    const cw_status status = study_job(job, arguments, &names, err);
    cw_job_free(job);
    return status;
}
