#include "chebwave/stored.h"

#include "api/require.h"
#include "base/memory.h"
#include "io/export.h"
#include "io/safe_file.h"
#include "plot/pictures.h"

#include <math.h>

struct cw_stored {
    cw_store *store;
    cw_plot_options options;
};

cw_status cw_stored_open(const char *path, cw_stored **stored, cw_error *err) {
    CW_REQUIRE(stored);
    *stored = NULL;
    CW_REQUIRE(path);
    cw_store *store;
    CW_TRY(cw_store_open(path, &store, err));
    *stored = cw_duplicate(&(cw_stored){.store = store}, 1, sizeof(cw_stored));
    if (*stored)
        return CW_OK;
    cw_store_close(store);
    return cw_fail_memory(err);
}

void cw_stored_close(cw_stored *stored) {
    if (stored)
        cw_store_close(stored->store);
    free(stored);
}

cw_status cw_stored_set(cw_stored *stored, cw_stored_option option, double value, cw_error *err) {
    static const char *const steps[] = {"wavenumber", "wavelength", "frequency"};
    CW_REQUIRE(stored);
    if (!(value >= 0 && isfinite(value)))
        return cw_fail(err, CW_ERR_INPUT, "the value is %g; give one above 0, or 0 for the default",
                       value);
    cw_plot_options *options = &stored->options;
    switch (option) {
    case CW_STORED_WAVENUMBER:
    case CW_STORED_WAVELENGTH:
    case CW_STORED_FREQUENCY:
        options->selection.quantity = value > 0 ? steps[option] : NULL;
        options->selection.value = value;
        return CW_OK;
    case CW_STORED_SOURCE:
        if (value != floor(value) || value > 1e9)
            return cw_fail(err, CW_ERR_INPUT, "the source is %g; give its number, from 1", value);
        options->selection.source = (size_t)value;
        return CW_OK;
    case CW_STORED_RANGE:
        options->range = value;
        return CW_OK;
    case CW_STORED_DPI:
        if (value != 0 && (value < CW_LEAST_DPI || value > CW_MOST_DPI))
            return cw_fail(err, CW_ERR_INPUT, "the resolution is %g; give from %d to %d", value,
                           CW_LEAST_DPI, CW_MOST_DPI);
        options->dots_per_inch = value;
        return CW_OK;
    case CW_STORED_NO_TITLE:
        options->untitled = value != 0;
        return CW_OK;
    }
    return cw_fail(err, CW_ERR_INPUT, "the option %d is unknown to this release", (int)option);
}

static cw_status check_output(const cw_stored *stored, const char *path, cw_error *err) {
    CW_REQUIRE(stored);
    CW_REQUIRE(path);
    if (cw_same_file(cw_store_name(stored->store), path))
        return cw_fail(err, CW_ERR_INPUT, "%s is the result itself; choose another name", path);
    return CW_OK;
}

cw_status cw_stored_plot(cw_stored *stored, const char *picture, const char *path, cw_error *err) {
    CW_TRY(check_output(stored, path, err));
    return cw_plot_picture(stored->store, picture, &stored->options, path, err);
}

cw_status cw_stored_export(cw_stored *stored, const char *table, const char *path, cw_error *err) {
    CW_TRY(check_output(stored, path, err));
    return cw_export_file(stored->store, table, &stored->options.selection, path, err);
}
