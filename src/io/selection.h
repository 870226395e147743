/* Which part of a result a picture or a table is to show. */
#ifndef CW_IO_SELECTION_H
#define CW_IO_SELECTION_H

#include "io/store.h"

#define CW_EVERY SIZE_MAX

typedef enum { CW_RESULT_SCATTERING, CW_RESULT_WIRE, CW_RESULT_OTHER } cw_result_kind;

/* Starts as {0}, which chooses nothing. */
typedef struct {
    const char *quantity; /* "wavenumber", "wavelength", "frequency" or NULL */
    double value;         /* the nearest step of the sweep is taken */
    size_t source;        /* or feed, or incident wave; from 1 */
} cw_selection;

cw_status cw_result_kind_of(cw_store *store, cw_result_kind *kind, cw_error *err);

/* The chosen step's index, or CW_EVERY. A value well outside the sweep is refused. */
cw_status cw_select_step(cw_store *store, const cw_selection *selection, size_t *step,
                         cw_error *err);

/* The chosen index among `count` sources, or CW_EVERY. */
cw_status cw_select_source(const cw_store *store, const cw_selection *selection, size_t count,
                           size_t *source, cw_error *err);

/* For "dir/kite.h5", "pattern" and "png", the new string "dir/kite-pattern.png"; or NULL. */
char *cw_name_beside(const char *result, const char *part, const char *extension);

/* Adds `name` to a list for a message, such as "a, b, c". */
enum { CW_CHOICES_SIZE = 256 };
void cw_choices_add(char list[CW_CHOICES_SIZE], const char *name);

/* Told the name of each file that has been written. */
typedef void (*cw_written_fn)(void *context, const char *path);

#endif
