/* Answers go to the journal as they come, and the result file is made from it at the end. */
#include "api/scattering_job.h"

#include "base/memory.h"
#include "io/answer_record.h"
#include "io/inputs.h"
#include "io/scattering_result.h"
#include "linalg/ranks.h"

cw_status cw_scattering_job_prepare(cw_tree *tree, cw_progress progress, cw_scattering_job *job,
                                    cw_error *err) {
    *job = (cw_scattering_job){.tree = tree};
    CW_TRY(cw_scattering_config_read(tree, &job->config, err));
    return cw_sweep_plan(&job->config, progress, &job->sweep, err);
}

void cw_scattering_job_release(cw_scattering_job *job) {
    cw_sweep_release(&job->sweep);
    cw_scattering_config_release(&job->config);
    free(job->rows);
    *job = (cw_scattering_job){0};
}

cw_status cw_scattering_job_outline(const cw_scattering_job *job, cw_outline *outline,
                                    cw_error *err) {
    *outline = (cw_outline){0};
    cw_material *materials = CW_NEW(cw_material, job->config.body_count);
    if (!materials)
        return cw_fail_memory(err);
    cw_status status = cw_config_materials(&job->config, job->sweep.highest, materials, err);
    if (status == CW_OK)
        status = cw_outline_trace(job->config.layout, materials, &job->sweep.plan, outline, err);
    free(materials);
    return status;
}

static cw_sweep_row row_of(const cw_answer_record *record) {
    const cw_answer *answer = &record->answer;
    return (cw_sweep_row){.unknowns = answer->unknowns,
                          .method = answer->method,
                          .accurate = !record->shortfall,
                          .error_estimate = answer->error_estimate,
                          .scattering = answer->scattering ? answer->scattering[0] : NAN,
                          .extinction = answer->extinction ? answer->extinction[0] : NAN,
                          .absorption = answer->absorption ? answer->absorption[0] : NAN};
}

typedef struct {
    size_t count, worst;
    cw_error reason; /* at the worst */
} shortfalls;

static cw_status copy_answer(cw_scattering_job *job, const cw_journal *journal, size_t index,
                             cw_store *store, shortfalls *missed, cw_error *err) {
    void *bytes;
    size_t size;
    CW_TRY(cw_journal_read(journal, index, &bytes, &size, err));
    cw_answer_record record;
    cw_status status = cw_answer_unpack(&job->sweep.request, bytes, size, &record, err);
    if (status == CW_OK) {
        job->rows[index] = row_of(&record);
        const bool worse =
            !(record.answer.error_estimate <= job->rows[missed->worst].error_estimate);
        if (record.shortfall && (missed->count++ == 0 || worse)) {
            missed->worst = index;
            cw_error_set(&missed->reason, "%s", record.shortfall);
        }
        status = cw_scattering_result_add(store, &job->config, index, &record.answer, err);
    }
    free(bytes);
    return status;
}

static cw_status fill_store(cw_scattering_job *job, const cw_journal *journal, cw_store *store,
                            shortfalls *missed, cw_error *err) {
    const size_t count = job->config.sweep.count;
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            CW_TRY(
                cw_progress_report(&job->sweep.progress, "write", (double)i / (double)count, err));
        CW_TRY(copy_answer(job, journal, i, store, missed, err));
    }
    if (missed->count == 0)
        return CW_OK;
    if (missed->count > 1)
        cw_error_prefix(&missed->reason, "(the worst of %zu that miss the tolerance) ",
                        missed->count);
    cw_sweep_locate(&job->sweep, missed->worst, &missed->reason);
    return cw_store_write_attribute(store, "/", "warning", missed->reason.message, err);
}

static cw_status write_result(cw_scattering_job *job, const cw_journal *journal, const char *output,
                              cw_error *err) {
    cw_outline outline;
    cw_store *store = NULL;
    shortfalls missed = {0};
    cw_status status = cw_scattering_job_outline(job, &outline, err);
    if (status == CW_OK)
        status =
            cw_scattering_result_create(output, job->tree, &job->config, &outline, &store, err);
    cw_outline_release(&outline);
    if (status == CW_OK)
        status = fill_store(job, journal, store, &missed, err);
    if (status != CW_OK) {
        cw_store_close(store);
        return status;
    }
    CW_TRY(cw_store_commit(store, err));
    return missed.count ? cw_fail(err, CW_INACCURATE, "%s", missed.reason.message) : CW_OK;
}

static cw_status open_journal(cw_scattering_job *job, const char *output, bool resume,
                              cw_journal **journal, cw_error *err) {
    const size_t count = job->config.sweep.count;
    free(job->rows);
    if (!(job->rows = CW_NEW(cw_sweep_row, count)))
        return cw_fail_memory(err);
    CW_TRY(cw_journal_open(output, cw_inputs_fingerprint(job->tree), count, resume, journal, err));
    job->resumed = cw_journal_kept(*journal);
    const double records = (double)(2 * count - job->resumed); /* in the journal and the result */
    return cw_journal_check_room(*journal, records * job->sweep.record_bytes, err);
}

static void tell_what_is_kept(size_t kept, size_t count, const char *output, cw_error *err) {
    if (!err || kept == 0)
        return;
    const cw_error cause = *err;
    cw_error_set(err, "%s\n%s.resume keeps %zu of %zu wavenumbers; add --resume to go on",
                 cause.message, output, kept, count);
}

cw_status cw_scattering_job_run(cw_scattering_job *job, const char *output, bool resume,
                                cw_error *err) {
    cw_journal *journal = NULL;
    cw_status status = cw_rank() == 0 ? open_journal(job, output, resume, &journal, err) : CW_OK;
    status = cw_ranks_agree(status, err);
    if (status == CW_OK)
        status = cw_sweep_solve(&job->sweep, journal, err);
    if (!journal)
        return status;
    if (status == CW_OK)
        status = write_result(job, journal, output, err);
    const bool finished = status == CW_OK || status == CW_INACCURATE;
    if (!finished)
        tell_what_is_kept(cw_journal_kept(journal), job->config.sweep.count, output, err);
    cw_journal_close(journal, finished);
    return status;
}
