/* Writing a file so that a failure, or a reader that holds it open, never harms the earlier one:
 * the new content goes under another name in the same folder, is flushed, and is then renamed.
 * A symbolic link is followed; a folder, device or pipe is never replaced. Failures are CW_ERR_IO,
 * with a message that starts with the path. */
#ifndef CW_IO_SAFE_FILE_H
#define CW_IO_SAFE_FILE_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct cw_safe_file cw_safe_file;

/* Whether `path` could be written now. Leaves nothing behind; call it before long work. */
cw_status cw_safe_file_check(const char *path, cw_error *err);

cw_status cw_safe_file_open(const char *path, cw_safe_file **file, cw_error *err);

/* Errors on the stream are found by cw_safe_file_commit, so single writes need no check. */
FILE *cw_safe_file_stream(const cw_safe_file *file);

/* The other name, for libraries that open files themselves. */
const char *cw_safe_file_temporary(const cw_safe_file *file);

/* Puts the file in place. Frees `file`, and on failure removes what was written. */
cw_status cw_safe_file_commit(cw_safe_file *file, cw_error *err);

/* Removes what was written and frees `file`. NULL is allowed. */
void cw_safe_file_discard(cw_safe_file *file);

/* The failure to write `path` for the errno value `code`, with advice. */
cw_status cw_write_failure(const char *path, int code, cw_error *err);

/* Whether both paths exist and lead to one file. */
bool cw_same_file(const char *a, const char *b);

/* What follows the last dot of the file's name, or "". */
const char *cw_path_extension(const char *path);

#endif
