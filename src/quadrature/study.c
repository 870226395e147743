#include "quadrature/study.h"

enum { MAX_STEPS = 8 };

/* A rule in which one number takes the values of `steps`, which end with 0. */
static const struct family {
    const char *name;
    cw_self_rule_choice choice;
    enum { VARY_N1, VARY_N2, VARY_LEVELS } varied;
    int steps[MAX_STEPS + 1];
} families[] = {
    {"logcheb plain, n2=1", {CW_SELF_LOGCHEB, .n2 = 1}, VARY_N1, {7, 15, 31, 63, 127}},
    {"logcheb plain, n2=2", {CW_SELF_LOGCHEB, .n2 = 2}, VARY_N1, {6, 14, 30, 62, 126}},
    {"logcheb plain, n2=3", {CW_SELF_LOGCHEB, .n2 = 3}, VARY_N1, {5, 13, 21, 29, 45, 61, 125}},
    {"logcheb composite", {CW_SELF_LOGCHEB, .n1 = 13, .n2 = 3}, VARY_LEVELS, {1, 2, 3, 4, 6}},
    {"logcheb automatic, n2=1 to 5",
     {CW_SELF_LOGCHEB, .n1 = -1, .levels = -1},
     VARY_N2,
     {1, 2, 3, 4, 5}},
    {"graded", {CW_SELF_GRADED, .n1 = 4, .n2 = -1}, VARY_LEVELS, {4, 8, 16, 32, 64, 128, 256}},
    {"gauss", {CW_SELF_GAUSS, .n2 = -1, .levels = -1}, VARY_N1, {8, 32, 128, 512}},
    {"tanh-sinh",
     {CW_SELF_TANH_SINH, .n2 = -1, .levels = -1},
     VARY_N1,
     {8, 16, 24, 32, 48, 64, 96, 128}},
    {"kernel-split",
     {CW_SELF_KERNEL_SPLIT, .n2 = -1, .levels = -1},
     VARY_N1,
     {4, 8, 12, 16, 24, 32, 48}},
};

_Static_assert(sizeof families / sizeof *families * MAX_STEPS + 2 <= CW_STUDY_MAX_TRIALS,
               "a study must hold every trial");

static void add_trial(cw_study *study, const char *family, cw_self_rule_choice choice) {
    study->trials[study->count++] = (cw_study_trial){family, choice, NAN, NAN, NAN, 0, 0};
}

static void list_trials(const cw_study_subject *subject, cw_study *study) {
    add_trial(study, "default", cw_self_rule_default());
    if (cw_self_rule_is_hand_set(&subject->own))
        add_trial(study, "config", subject->own);
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        cw_self_rule_choice choice = families[i].choice;
        for (const int *step = families[i].steps; *step && (subject->kinds >> choice.kind & 1);
             step++) {
            int *numbers[] = {&choice.n1, &choice.n2, &choice.levels};
            *numbers[families[i].varied] = *step;
            add_trial(study, families[i].name, choice);
        }
    }
}

/* A rule that the solver cannot use is a finding, unless it is the default one. */
cw_status cw_study_run(const cw_study_subject *subject, cw_study_measure measure, void *context,
                       const cw_progress *progress, cw_study *study, cw_error *err) {
    *study = (cw_study){0};
    list_trials(subject, study);
    for (size_t i = 0; i < study->count; i++) {
        CW_TRY(cw_progress_report(progress, "study", (double)i / (double)study->count, err));
        cw_error cause = {""};
        const cw_status status = measure(context, &study->trials[i], &cause);
        const bool refused = i > 0 && (status == CW_ERR_INPUT || status == CW_ERR_NUMERIC);
        if (status != CW_OK && !refused)
            return cw_fail(err, status, "%s", cause.message);
        if (refused && !study->refusal.message[0])
            study->refusal = cause;
    }
    return CW_OK;
}

double cw_study_relative_error(size_t count, const cw_complex *values, const cw_complex *exact) {
    double difference = 0, size = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(creal(exact[i])))
            continue;
        const double distance = cabs(values[i] - exact[i]);
        difference = isnan(distance) ? INFINITY : fmax(difference, distance);
        size = fmax(size, cabs(exact[i]));
    }
    return size > 0 ? difference / size : difference;
}
