/* Building error messages and passing failures up. */
#ifndef CW_BASE_ERROR_H
#define CW_BASE_ERROR_H

#include "chebwave/status.h"

void cw_error_set(cw_error *err, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Puts text, such as "file:line: ", in front of the message. */
void cw_error_prefix(cw_error *err, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Sets the message and yields `status`. A macro, so that static analysis sees the value. */
#define cw_fail(err, status, ...) (cw_error_set((err), __VA_ARGS__), (cw_status)(status))
#define cw_fail_memory(err) cw_fail((err), CW_ERR_MEMORY, "out of memory")

#define CW_TRY(call)                                                                               \
    do {                                                                                           \
        const cw_status tried_ = (call);                                                           \
        if (tried_ != CW_OK)                                                                       \
            return tried_;                                                                         \
    } while (0)

#endif
