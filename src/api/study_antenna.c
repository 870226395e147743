#include "api/study.h"

#include "io/wire_config.h"
#include "wire/sweep.h"

#include <stdio.h>

typedef struct {
    cw_wire_config config;
    cw_wire_quantity quantity;
    cw_antenna_result *reference;
} comparison;

static cw_status solve(const comparison *study, const cw_antenna *antenna,
                       cw_antenna_result **result, cw_error *err) {
    cw_wire_structure structure = study->config.structure;
    structure.antenna = antenna;
    const cw_status status = cw_wire_sweep(&structure, NULL, result, err);
    return status == CW_INACCURATE ? CW_OK : status;
}

static cw_status measure(void *context, cw_study_trial *trial, cw_error *err) {
    const comparison *study = context;
    cw_antenna antenna = study->config.antenna;
    antenna.rule = trial->choice;
    antenna.never_refine = true;
    cw_antenna_result *result;
    const double start = cw_seconds();
    CW_TRY(solve(study, &antenna, &result, err));
    trial->seconds = cw_seconds() - start;
    const cw_wire_array *exact = &study->reference->arrays[study->quantity];
    trial->error = cw_study_relative_error(exact->count, result->arrays[study->quantity].values,
                                           exact->values);
    trial->estimate = *cw_wire_reals(result, CW_WIRE_ESTIMATE, 0);
    trial->unknowns = (size_t)*cw_wire_reals(result, CW_WIRE_UNKNOWNS, 0);
    trial->evaluations = result->kernel_evaluations;
    cw_wire_result_free(result);
    return CW_OK;
}

static void keep_highest_frequency(cw_wire_numbers *frequencies) {
    for (size_t i = 1; i < frequencies->count; i++)
        frequencies->items[0] = fmax(frequencies->items[0], frequencies->items[i]);
    frequencies->count = 1;
}

static cw_status find_reference(comparison *study, cw_study_subject *subject, cw_error *err) {
    keep_highest_frequency(&study->config.antenna.frequencies);
    cw_antenna antenna = study->config.antenna;
    study->quantity = antenna.feeds.count > 0 ? CW_WIRE_Z_MATRIX : CW_WIRE_WAVE_CURRENT;
    subject->own = antenna.rule;
    subject->time_convention = "exp(+j omega t)";
    snprintf(subject->description, sizeof subject->description,
             "%s at %.6g MHz, against a converged solution",
             antenna.feeds.count > 0 ? "impedance" : "current", antenna.frequencies.items[0] / 1e6);
    antenna.rule = cw_self_rule_default();
    antenna.tolerance = fmax(1e-10, CW_STUDY_REFERENCE_SHARE * antenna.tolerance);
    CW_TRY(solve(study, &antenna, &study->reference, err));
    subject->reference_error = *cw_wire_reals(study->reference, CW_WIRE_ESTIMATE, 0);
    return CW_OK;
}

cw_status cw_study_antenna(const cw_job *job, cw_study_subject *subject, cw_study *study,
                           cw_error *err) {
    comparison compared = {0};
    cw_status status = cw_wire_config_read(cw_tree_root(job->tree), &compared.config, err);
    if (status == CW_OK)
        status = find_reference(&compared, subject, err);
    if (status == CW_OK)
        status = cw_study_run(subject, measure, &compared, &job->progress, study, err);
    cw_wire_result_free(compared.reference);
    cw_wire_config_release(&compared.config);
    return status;
}
