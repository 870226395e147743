/* Input files held in memory, and checks of how they are refused. */
#ifndef CW_TESTS_INPUT_H
#define CW_TESTS_INPUT_H

#include "support/check.h"

#include "io/files.h"

#include <string.h>

/* A run with this one file. The caller frees it. */
static inline cw_files *files_holding(const char *name, const char *bytes, size_t size) {
    cw_files *files;
    cw_error err;
    assert_ok(cw_files_create_in_memory("config.yaml", &files, &err), err);
    assert_ok(cw_files_add(files, name, bytes, size, &err), err);
    return files;
}

#define assert_refusal(call, err, part)                                                            \
    ((call) != CW_ERR_INPUT ? check_failed(__FILE__, __LINE__, "not refused: %s", (part))          \
     : strstr((err).message, (part))                                                               \
         ? (void)0                                                                                 \
         : check_failed(__FILE__, __LINE__, "'%s' lacks '%s'", (err).message, (part)))

#endif
