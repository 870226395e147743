/* Writing a scattering result, in the layout of docs/output.md. */
#ifndef CW_IO_SCATTERING_RESULT_H
#define CW_IO_SCATTERING_RESULT_H

#include "io/outline.h"
#include "io/scattering_config.h"

/* Writes what does not depend on the answers, and makes room for them. The caller commits or
 * closes `*store`, even after a failure. */
cw_status cw_scattering_result_create(const char *path, cw_tree *tree,
                                      const cw_scattering_config *config, const cw_outline *outline,
                                      cw_store **store, cw_error *err);

cw_status cw_scattering_result_add(cw_store *store, const cw_scattering_config *config,
                                   size_t index, const cw_answer *answer, cw_error *err);

#endif
