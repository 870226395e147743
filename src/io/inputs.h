/* The inputs that a result carries, from which its run can be repeated. */
#ifndef CW_IO_INPUTS_H
#define CW_IO_INPUTS_H

#include "io/store.h"
#include "io/tree.h"

/* Writes /input: each file that the config has named. The config itself goes in the header. */
cw_status cw_inputs_write(cw_store *store, const cw_tree *tree, cw_error *err);

/* The config of a result. It can read the stored files and no others. */
cw_status cw_inputs_read(const char *path, cw_tree **tree, cw_error *err);

/* Changes with the config's values, the files that it has named, and the program's version; not
 * with comments or layout. */
uint64_t cw_inputs_fingerprint(const cw_tree *tree);

#endif
