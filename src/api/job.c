#include "api/job.h"

#include "base/memory.h"
#include "io/inputs.h"
#include "io/safe_file.h"
#include "io/wire_job.h"
#include "linalg/ranks.h"

#include <string.h>

/* Takes the tree. */
static cw_status adopt(cw_tree *tree, const char *source, cw_job **job, cw_error *err) {
    *job = CW_NEW(cw_job, 1);
    if (*job && (!source || ((*job)->source = strdup(source)))) {
        (*job)->tree = tree;
        return CW_OK;
    }
    free(*job);
    *job = NULL;
    cw_tree_free(tree);
    return cw_fail_memory(err);
}

static cw_status missing_argument(cw_error *err) {
    return cw_fail(err, CW_ERR_INPUT, "an argument that a job needs is NULL");
}

cw_status cw_job_load(const char *path, cw_job **job, cw_error *err) {
    if (job)
        *job = NULL;
    if (!job || !path)
        return missing_argument(err);
    cw_tree *tree;
    const bool repeat = cw_store_is_hdf5(path);
    CW_TRY(repeat                  ? cw_inputs_read(path, &tree, err)
           : cw_wire_is_deck(path) ? cw_wire_deck_tree(path, &tree, err)
                                   : cw_tree_load(path, &tree, err));
    return adopt(tree, repeat ? NULL : path, job, err);
}

cw_status cw_job_parse(const char *text, const char *name, cw_job **job, cw_error *err) {
    if (job)
        *job = NULL;
    if (!job || !text || !name)
        return missing_argument(err);
    cw_tree *tree;
    CW_TRY(cw_tree_parse(text, name, &tree, err));
    return adopt(tree, NULL, job, err);
}

static void unprepare(cw_job *job) {
    cw_scattering_job_release(&job->scattering);
    job->prepared = false;
}

cw_status cw_job_set(cw_job *job, const char *assignment, cw_error *err) {
    if (!job || !assignment)
        return missing_argument(err);
    unprepare(job);
    return cw_tree_set(job->tree, assignment, err);
}

void cw_job_set_progress(cw_job *job, cw_progress_fn report, void *context) {
    if (!job)
        return;
    unprepare(job);
    job->progress = (cw_progress){report, context};
}

cw_status cw_job_find_kind(const cw_job *job, cw_job_kind *kind, cw_error *err) {
    static const char *const names[] = {"scattering", "wire", NULL};
    int index = CW_JOB_SCATTERING;
    CW_TRY(cw_node_choice(cw_node_get(cw_tree_root(job->tree), "problem"), names, &index, err));
    *kind = (cw_job_kind)index;
    return CW_OK;
}

static cw_status check_antenna(const cw_job *job, cw_error *err) {
    cw_wire_config config;
    cw_wire_plan plan;
    cw_status status = cw_wire_config_read(cw_tree_root(job->tree), &config, err);
    if (status == CW_OK)
        status = cw_wire_job_plan(&config, &plan, err);
    cw_wire_config_release(&config);
    return status;
}

cw_status cw_job_check(cw_job *job, cw_error *err) {
    if (!job)
        return missing_argument(err);
    if (job->prepared)
        return CW_OK;
    unprepare(job);
    cw_job_kind kind;
    CW_TRY(cw_job_find_kind(job, &kind, err));
    CW_TRY(kind == CW_JOB_WIRE
               ? check_antenna(job, err)
               : cw_scattering_job_prepare(job->tree, job->progress, &job->scattering, err));
    job->prepared = true;
    return CW_OK;
}

cw_status cw_job_check_output(const cw_job *job, const char *output, cw_error *err) {
    const cw_files *files = cw_node_files(cw_tree_root(job->tree));
    bool input = job->source && cw_same_file(job->source, output);
    for (size_t i = 0; i < cw_files_count(files); i++)
        input = input || cw_same_file(cw_files_at(files, i)->path, output);
    if (input)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: this is an input of the run; give another name to -o", output);
    return cw_rank() == 0 ? cw_safe_file_check(output, err) : CW_OK;
}

static cw_status prepare_run(cw_job *job, const char *output, unsigned flags, cw_job_kind *kind,
                             cw_error *err) {
    if (!job || !output)
        return missing_argument(err);
    if (flags & ~CW_JOB_RESUME)
        return cw_fail(err, CW_ERR_INPUT, "the flags %#x are unknown to this release", flags);
    CW_TRY(cw_job_check(job, err));
    CW_TRY(cw_job_check_output(job, output, err));
    return cw_job_find_kind(job, kind, err);
}

cw_status cw_job_run(cw_job *job, const char *output, unsigned flags, cw_error *err) {
    cw_job_kind kind = CW_JOB_SCATTERING;
    cw_status status = prepare_run(job, output, flags, &kind, err);
    const cw_status agreed = cw_ranks_agree(status, err);
    if (status != CW_OK || agreed != CW_OK)
        return agreed;
    const bool resume = flags & CW_JOB_RESUME;
    if (kind == CW_JOB_SCATTERING)
        status = cw_scattering_job_run(&job->scattering, output, resume, err);
    else if (cw_rank() == 0) /* antennas are small */
        status = cw_wire_job_run(job->tree, output, resume, &job->progress, err);
    return cw_ranks_agree(status, err);
}

void cw_job_free(cw_job *job) {
    if (!job)
        return;
    unprepare(job);
    cw_tree_free(job->tree);
    free(job->source);
    free(job);
}
