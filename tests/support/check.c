#include "support/check.h"

#include <stdlib.h>

void check_failed(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void check_at_most(double value, double bound, const char *text, const char *file, int line) {
    if (!(value <= bound))
        check_failed(file, line, "%s is %.3e, above %.3e", text, value, bound);
}
