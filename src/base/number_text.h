/* Numbers to and from text, the same in every locale. All are safe across threads. */
#ifndef CW_BASE_NUMBER_TEXT_H
#define CW_BASE_NUMBER_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Bytes in the minus sign at the start of text[0 .. length), or 0. Besides '-', the typographic
 * minus and the dashes that word processors put in its place count. */
size_t cw_scan_minus(const char *text, size_t length);

/* Reads the decimal number at the very start of text[0 .. length): -1.5, +.5, 66., 1e-3, 1.0D-3.
 * Returns the bytes read, or 0 if there is no number or it overflows. Never reads nan, inf or
 * hexadecimal. */
size_t cw_scan_number(const char *text, size_t length, double *value);

/* True if text[0 .. length) is one finite number, with nothing but blanks round it. */
bool cw_parse_number(const char *text, size_t length, double *value);

/* The same for a whole number of up to 15 digits; 66. and 1e3 count as whole. */
bool cw_parse_integer(const char *text, size_t length, long long *value);

/* The fewest of 15, 16 or 17 digits that read back as `value`. Returns `buffer`. */
#define CW_NUMBER_TEXT_SIZE 32
char *cw_format_number(double value, char buffer[CW_NUMBER_TEXT_SIZE]);

/* snprintf and vsnprintf, with a decimal point whatever the host's locale. */
int cw_format(char *buffer, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
int cw_format_list(char *buffer, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

#endif
