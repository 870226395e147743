#include "io/wire_job.h"

#include "base/memory.h"
#include "io/inputs.h"
#include "io/wire_journal.h"

#include <stdio.h>

static cw_status write_array(cw_store *store, const cw_wire_array *array, cw_error *err) {
    static const cw_store_type types[] = {[CW_WIRE_REAL] = CW_STORE_REAL,
                                          [CW_WIRE_WHOLE] = CW_STORE_INTEGER,
                                          [CW_WIRE_COMPLEX] = CW_STORE_COMPLEX};
    cw_dataset dataset = {
        array->path, types[array->kind], {(int)array->rank, {0}}, array->units, array->description};
    for (size_t axis = 0; axis < array->rank; axis++)
        dataset.shape.size[axis] = array->shape[axis];
    if (array->kind != CW_WIRE_WHOLE)
        return cw_store_write(store, &dataset, array->values, err);
    int64_t *whole = CW_NEW(int64_t, array->count);
    if (!whole)
        return cw_fail_memory(err);
    for (size_t i = 0; i < array->count; i++)
        whole[i] = (int64_t)((const double *)array->values)[i];
    const cw_status status = cw_store_write(store, &dataset, whole, err);
    free(whole);
    return status;
}

/* Warnings about the model travel with the numbers that they qualify. */
static cw_status write_notes(cw_store *store, const cw_wire_notes *notes, cw_error *err) {
    if (notes->count == 0)
        return CW_OK;
    char *text = CW_NEW(char, notes->count * sizeof *notes->items + 1), *at = text;
    if (!text)
        return cw_fail_memory(err);
    for (size_t i = 0; i < notes->count; i++)
        at += snprintf(at, sizeof *notes->items + 1, "%s\n", notes->items[i].message);
    const cw_status status = cw_store_write_text(store, "/diagnostics/notes", text,
                                                 "warnings and notes, one a line", err);
    free(text);
    return status;
}

/* `config` and `tree` may both be NULL. */
static cw_status write_file(const cw_antenna_result *result, const cw_wire_config *config,
                            cw_tree *tree, const char *path, cw_error *err) {
    cw_store_header header = {"wire", "exp(+j omega t)", "", config && config->octave_complex};
    cw_store *store = NULL;
    if (tree)
        CW_TRY(cw_tree_text(tree, &header.config, err));
    CW_TRY(cw_store_create(path, &header, &store, err));
    cw_status status = tree ? cw_inputs_write(store, tree, err) : CW_OK;
    if (status == CW_OK && config)
        status = write_notes(store, &config->notes, err);
    for (size_t q = 0; status == CW_OK && q < CW_WIRE_ARRAY_COUNT; q++)
        if (result->arrays[q].count > 0)
            status = write_array(store, &result->arrays[q], err);
    if (status == CW_OK)
        return cw_store_commit(store, err);
    cw_store_close(store);
    return status;
}

cw_status cw_wire_result_write(const cw_antenna_result *result, const char *path, cw_error *err) {
    return write_file(result, NULL, NULL, path, err);
}

cw_status cw_wire_job_plan(const cw_wire_config *config, cw_wire_plan *plan, cw_error *err) {
    const cw_status status = cw_wire_plan_of(&config->structure, plan, err);
    if (status == CW_ERR_INPUT)
        cw_node_locate(config->root, err);
    return status;
}

static cw_status solve_and_write(cw_wire_config *config, cw_tree *tree, const char *path,
                                 const cw_progress *progress, const cw_wire_keeper *keeper,
                                 cw_antenna_result **result, cw_error *err) {
    const cw_status solved =
        cw_wire_sweep_keeping(&config->structure, progress, keeper, result, err);
    if (solved == CW_ERR_INPUT || solved == CW_ERR_NUMERIC || solved == CW_INACCURATE)
        cw_node_locate(config->root, err);
    if (!*result)
        return solved;
    const size_t noted = config->structure.warning_count;
    cw_status written = cw_wire_config_note_warnings(config, (*result)->warnings + noted,
                                                     (*result)->warning_count - noted, err);
    if (written == CW_OK)
        written = write_file(*result, config, tree, path, err);
    if (written == CW_OK)
        return solved;
    cw_wire_result_free(*result);
    *result = NULL;
    return written;
}

cw_status cw_wire_job_solve(cw_wire_config *config, cw_tree *tree, const char *path, bool resume,
                            const cw_progress *progress, cw_antenna_result **result,
                            cw_error *err) {
    cw_wire_journal *journal = NULL;
    *result = NULL;
    CW_TRY(cw_wire_journal_open(path, cw_inputs_fingerprint(tree), resume, &journal, err));
    const cw_status status =
        solve_and_write(config, tree, path, progress, cw_wire_journal_keeper(journal), result, err);
    if (!*result && err && cw_wire_journal_kept(journal) > 0) {
        const cw_error cause = *err;
        cw_error_set(err, "%s\n%s.resume keeps what has been solved; add --resume to go on",
                     cause.message, path);
    }
    cw_wire_journal_close(journal, *result != NULL);
    return status;
}

cw_status cw_wire_job_run(cw_tree *tree, const char *path, bool resume, const cw_progress *progress,
                          cw_error *err) {
    cw_wire_config config;
    cw_antenna_result *result = NULL;
    cw_status status = cw_wire_config_read(cw_tree_root(tree), &config, err);
    if (status == CW_OK)
        status = cw_wire_job_solve(&config, tree, path, resume, progress, &result, err);
    cw_wire_result_free(result);
    cw_wire_config_release(&config);
    return status;
}
