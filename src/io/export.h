/* CSV and Touchstone files from a result. */
#ifndef CW_IO_EXPORT_H
#define CW_IO_EXPORT_H

#include "io/selection.h"

/* `name` is that of a table, the path of any dataset, or NULL for the result's first table. The
 * end of `path` says the format. */
cw_status cw_export_file(cw_store *store, const char *name, const cw_selection *selection,
                         const char *path, cw_error *err);

/* Every table, beside the result: kite.h5 gives kite-far-field.csv and so on. */
cw_status cw_export_every_table(cw_store *store, const cw_selection *selection,
                                cw_written_fn written, void *context, cw_error *err);

/* The names of the result's tables. */
cw_status cw_list_tables(cw_store *store, char list[CW_CHOICES_SIZE], cw_error *err);

#endif
