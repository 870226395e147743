/* One problem solved with many self-panel rules: error against work. */
#ifndef CW_QUADRATURE_STUDY_H
#define CW_QUADRATURE_STUDY_H

#include "base/numbers.h"
#include "base/progress.h"
#include "quadrature/self_rule.h"

enum { CW_STUDY_MAX_TRIALS = 80 };

typedef struct {
    const char *family; /* trials of one family follow each other, and form a curve */
    cw_self_rule_choice choice;
    double error, estimate, seconds; /* NaN if the solver refused the rule */
    size_t evaluations, unknowns;
} cw_study_trial;

/* Solves with trial->choice and fills in the rest. A missed tolerance is no failure. */
typedef cw_status (*cw_study_measure)(void *context, cw_study_trial *trial, cw_error *err);

typedef struct {
    cw_self_rule_choice own; /* the config's, which is tried too */
    unsigned kinds;          /* bit 1 << kind for each kind to try */
    char description[160];   /* of what is compared with what */
    double reference_error;  /* estimated; 0 for a series */
    const char *time_convention;
} cw_study_subject;

typedef struct {
    size_t count;
    cw_study_trial trials[CW_STUDY_MAX_TRIALS];
    cw_error refusal; /* why the first refused rule was refused; empty if none was */
} cw_study;

cw_status cw_study_run(const cw_study_subject *subject, cw_study_measure measure, void *context,
                       const cw_progress *progress, cw_study *study, cw_error *err);

/* The largest |values - exact| over the largest |exact|, where `exact` is not NaN. */
double cw_study_relative_error(size_t count, const cw_complex *values, const cw_complex *exact);

#endif
