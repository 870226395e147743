#include "io/selection.h"

#include "base/numbers.h"
#include "io/safe_file.h"

#include <stdlib.h>
#include <string.h>

/* How far past either end of a sweep a chosen value may lie, so that 6.28 finds 2 pi. */
static const double overshoot = 1.01;

cw_status cw_result_kind_of(cw_store *store, cw_result_kind *kind, cw_error *err) {
    char *problem;
    CW_TRY(cw_store_read_attribute(store, "/", "problem", &problem, err));
    if (!problem || strcmp(problem, "scattering") == 0)
        *kind = CW_RESULT_SCATTERING;
    else
        *kind = strcmp(problem, "wire") == 0 ? CW_RESULT_WIRE : CW_RESULT_OTHER;
    free(problem);
    return CW_OK;
}

/* A wavelength is 2 pi over a wavenumber, whichever of them the result holds. */
static cw_status load_sweep(cw_store *store, const char *quantity, double **values, size_t *count,
                            cw_error *err) {
    char path[32];
    snprintf(path, sizeof path, "/%s", quantity);
    const bool derived = strcmp(quantity, "wavelength") == 0 && !cw_store_has(store, path);
    const char *held = derived ? "/wavenumber" : path;
    if (!cw_store_has(store, held))
        return cw_fail(err, CW_ERR_INPUT, "%s: holds no %s; choose by --%s", cw_store_name(store),
                       quantity, cw_store_has(store, "/frequency") ? "frequency" : "wavenumber");
    cw_store_shape shape;
    CW_TRY(cw_store_load(store, held, CW_STORE_REAL, &shape, (void *)values, err));
    *count = cw_store_shape_count(shape);
    for (size_t i = 0; derived && i < *count; i++)
        (*values)[i] = 2 * M_PI / (*values)[i];
    return CW_OK;
}

cw_status cw_select_step(cw_store *store, const cw_selection *selection, size_t *step,
                         cw_error *err) {
    *step = CW_EVERY;
    if (!selection->quantity)
        return CW_OK;
    double *values, low = INFINITY, high = -INFINITY;
    size_t count, nearest = 0;
    CW_TRY(load_sweep(store, selection->quantity, &values, &count, err));
    for (size_t i = 0; i < count; i++) {
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
        if (fabs(values[i] - selection->value) < fabs(values[nearest] - selection->value))
            nearest = i;
    }
    free(values);
    if (!(selection->value >= low / overshoot && selection->value <= high * overshoot))
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: has no %s near %g; choose one from %g to %g, or run again with it",
                       cw_store_name(store), selection->quantity, selection->value, low, high);
    *step = nearest;
    return CW_OK;
}

cw_status cw_select_source(const cw_store *store, const cw_selection *selection, size_t count,
                           size_t *source, cw_error *err) {
    if (selection->source > count)
        return cw_fail(err, CW_ERR_INPUT, "%s: has no source %zu; choose one from 1 to %zu",
                       cw_store_name(store), selection->source, count);
    *source = selection->source ? selection->source - 1 : CW_EVERY;
    return CW_OK;
}

char *cw_name_beside(const char *result, const char *part, const char *extension) {
    const size_t suffix = strlen(cw_path_extension(result));
    const size_t stem = strlen(result) - (suffix ? suffix + 1 : 0);
    char *name;
    return asprintf(&name, "%.*s-%s.%s", (int)stem, result, part, extension) < 0 ? NULL : name;
}

void cw_choices_add(char list[CW_CHOICES_SIZE], const char *name) {
    const size_t used = strlen(list);
    snprintf(list + used, CW_CHOICES_SIZE - used, "%s%s", used ? ", " : "", name);
}
