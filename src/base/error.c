#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *cw_version(void) {
    return CW_VERSION;
}

void cw_error_set(cw_error *err, const char *format, ...) {
    if (!err)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(err->message, sizeof err->message, format, arguments);
    va_end(arguments);
}

void cw_error_prefix(cw_error *err, const char *format, ...) {
    if (!err)
        return;
    const cw_error earlier = *err;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(err->message, sizeof err->message, format, arguments);
    va_end(arguments);
    const size_t used = strlen(err->message);
    snprintf(err->message + used, sizeof err->message - used, "%s", earlier.message);
}
