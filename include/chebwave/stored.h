/* Pictures and tables from a result file, as `chebwave plot` and `chebwave export` make them; their
 * names are in docs/plots.md. Separate objects may be used on separate threads. */
#ifndef CHEBWAVE_STORED_H
#define CHEBWAVE_STORED_H

#include "chebwave/status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cw_stored cw_stored;

/* On failure *stored is NULL. */
CW_API cw_status cw_stored_open(const char *path, cw_stored **stored, cw_error *err);

/* NULL is allowed. */
CW_API void cw_stored_close(cw_stored *stored);

/* The options of the two commands. A value of 0 restores the default. Later releases may add more.
 */
typedef enum {
    CW_STORED_WAVENUMBER = 0, /* each of these three chooses the nearest step of a sweep */
    CW_STORED_WAVELENGTH = 1, /* metres */
    CW_STORED_FREQUENCY = 2,  /* hertz */
    CW_STORED_SOURCE = 3,     /* counted from 1 */
    CW_STORED_RANGE = 4,      /* decibels below a pattern's peak */
    CW_STORED_DPI = 5,        /* from 30 to 1200 */
    CW_STORED_NO_TITLE = 6    /* 1 or 0 */
} cw_stored_option;

CW_API cw_status cw_stored_set(cw_stored *stored, cw_stored_option option, double value,
                               cw_error *err);

/* `path` ends in .png, .svg or .pdf. A `picture` of NULL is the main one. */
CW_API cw_status cw_stored_plot(cw_stored *stored, const char *picture, const char *path,
                                cw_error *err);

/* `path` ends in .csv, or in .s1p, .s2p, ... for Touchstone. `table` is a name, the path of a
 * dataset, or NULL for the main one. */
CW_API cw_status cw_stored_export(cw_stored *stored, const char *table, const char *path,
                                  cw_error *err);

#ifdef __cplusplus
}
#endif
#endif
