/* A quick pass over a large file, in little memory, so that one past a limit is refused before it
 * is loaded. It refuses nothing that the file's reader would accept; the reader still checks all.
 */
#ifndef CW_IO_SKIM_H
#define CW_IO_SKIM_H

#include "io/text.h"

typedef struct cw_skimmer cw_skimmer;
typedef cw_status (*cw_skim_fn)(cw_skimmer *skimmer, const char *path, cw_error *err);

/* Calls `skim` if the file is large and has yet to be loaded. */
cw_status cw_skim(const cw_files *files, const char *name, size_t max_bytes, cw_skim_fn skim,
                  cw_error *err);

/* As cw_text_next_line. The span lasts until the next call, and is only the end of a very long
 * line. Characters beyond ASCII are not decoded. */
bool cw_skim_line(cw_skimmer *skimmer, cw_line *line);

/* Up to `size` of the bytes that follow the last line, without moving on. */
cw_span cw_skim_peek(cw_skimmer *skimmer, size_t size);

#endif
