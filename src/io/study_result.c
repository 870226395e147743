#include "io/study_result.h"

#include "io/inputs.h"

enum { RULE, N1, N2, LEVELS, EVALUATIONS, UNKNOWNS, WHOLE_COLUMNS };
enum { ERROR, ESTIMATE, SECONDS, REAL_COLUMNS };

typedef struct {
    const char *path, *units, *description;
} heading;

static const heading whole_headings[WHOLE_COLUMNS] = {
    {"/study/rule", "1", "0 logcheb, 1 graded, 2 gauss, 3 tanh-sinh, 4 kernel-split, 5 custom"},
    {"/study/n1", "1", "the rule's n1; -1 if it has none or it follows from the tolerance"},
    {"/study/n2", "1", "the rule's n2; -1 if it has none or it follows from the tolerance"},
    {"/study/levels", "1",
     "the rule's levels; -1 if it has none or they follow from the tolerance"},
    {"/study/kernel_evaluations", "1", "evaluations of the kernel in the singular integrals"},
    {"/study/unknowns", "1", "size of the linear system"}};

static const heading real_headings[REAL_COLUMNS] = {
    {"/study/error", "1", "relative error against the reference; NaN if the rule was refused"},
    {"/study/error_estimate", "1", "the solver's own estimate of that error"},
    {"/study/seconds", "s", "time of the whole solve"}};

static void write_column(cw_store *store, const heading *head, cw_store_type type, size_t count,
                         const void *values) {
    const cw_dataset dataset = {head->path, type, CW_SHAPE(count), head->units, head->description};
    cw_store_write(store, &dataset, values, NULL);
}

/* The store keeps its first failure for the commit. */
static void write_trials(cw_store *store, const cw_study *study) {
    int64_t wholes[WHOLE_COLUMNS][CW_STUDY_MAX_TRIALS];
    double reals[REAL_COLUMNS][CW_STUDY_MAX_TRIALS];
    for (size_t i = 0; i < study->count; i++) {
        const cw_study_trial *trial = &study->trials[i];
        wholes[RULE][i] = trial->choice.kind;
        wholes[N1][i] = trial->choice.n1;
        wholes[N2][i] = trial->choice.n2;
        wholes[LEVELS][i] = trial->choice.levels;
        wholes[EVALUATIONS][i] = (int64_t)trial->evaluations;
        wholes[UNKNOWNS][i] = (int64_t)trial->unknowns;
        reals[ERROR][i] = trial->error;
        reals[ESTIMATE][i] = trial->estimate;
        reals[SECONDS][i] = trial->seconds;
    }
    for (size_t i = 0; i < WHOLE_COLUMNS; i++)
        write_column(store, &whole_headings[i], CW_STORE_INTEGER, study->count, wholes[i]);
    for (size_t i = 0; i < REAL_COLUMNS; i++)
        write_column(store, &real_headings[i], CW_STORE_REAL, study->count, reals[i]);
}

cw_status cw_study_result_write(const char *path, cw_tree *tree, const cw_study_subject *subject,
                                const cw_study *study, cw_error *err) {
    cw_store_header header = {.problem = "quadrature", .time_convention = subject->time_convention};
    cw_store *store;
    CW_TRY(cw_tree_text(tree, &header.config, err));
    CW_TRY(cw_store_create(path, &header, &store, err));
    write_trials(store, study);
    const heading reference = {"/study/reference_error", "1", "estimated error of the reference"};
    write_column(store, &reference, CW_STORE_REAL, 1, &subject->reference_error);
    cw_store_write_attribute(store, "/study", "reference", subject->description, NULL);
    const cw_status status = cw_inputs_write(store, tree, err);
    if (status == CW_OK)
        return cw_store_commit(store, err);
    cw_store_close(store);
    return status;
}
