#include "base/number_text.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Digits past these cannot change a double, but for an exact tie. */
enum { KEPT_DIGITS = 80, LARGEST_EXPONENT = 1000000000 };

typedef struct {
    char digits[KEPT_DIGITS + 32]; /* with room for the exponent */
    size_t count;
    long long exponent;
} decimal;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

size_t cw_scan_minus(const char *text, size_t length) {
    static const char *const dashes[] = {"\u2212", "\u2010", "\u2011", "\u2012", "\u2013"};
    if (length >= 1 && text[0] == '-')
        return 1;
    if (length < 3 || text[0] != dashes[0][0])
        return 0;
    for (size_t i = 0; i < sizeof dashes / sizeof *dashes; i++)
        if (memcmp(text, dashes[i], 3) == 0)
            return 3;
    return 0;
}

static size_t scan_sign(const char *text, size_t length, bool *negative) {
    const size_t minus = cw_scan_minus(text, length);
    *negative = minus > 0;
    return length > 0 && text[0] == '+' ? 1 : minus;
}

static size_t scan_digits(const char *text, size_t length, bool fraction, decimal *number) {
    size_t used = 0;
    for (; used < length && is_digit(text[used]); used++) {
        if (fraction)
            number->exponent--;
        if (number->count == KEPT_DIGITS)
            number->exponent++;
        else if (number->count > 0 || text[used] != '0')
            number->digits[number->count++] = text[used];
    }
    return used;
}

static size_t scan_exponent(const char *text, size_t length, decimal *number) {
    if (length < 2 || text[0] == '\0' || !strchr("eEdD", text[0]))
        return 0;
    bool negative;
    const size_t first = 1 + scan_sign(text + 1, length - 1, &negative);
    size_t used = first;
    long long exponent = 0;
    for (; used < length && is_digit(text[used]); used++)
        if (exponent < LARGEST_EXPONENT)
            exponent = 10 * exponent + (text[used] - '0');
    number->exponent += negative ? -exponent : exponent;
    return used > first ? used : 0;
}

/* The product of two exact factors, in a wider type. Rounding that again is right, unless it has
 * landed midway between two doubles. */
static bool multiply_out(const decimal *number, double *value) {
    static const long double powers[] = {1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,
                                         1e7L,  1e8L,  1e9L,  1e10L, 1e11L, 1e12L, 1e13L,
                                         1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L, 1e20L,
                                         1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    if ((LDBL_MANT_DIG != 64 && LDBL_MANT_DIG != 113) || number->count > 19 ||
        llabs(number->exponent) > 27)
        return false;
    uint64_t whole = 0;
    for (size_t i = 0; i < number->count; i++)
        whole = 10 * whole + (uint64_t)(number->digits[i] - '0');
    const long double wide = number->exponent < 0 ? (long double)whole / powers[-number->exponent]
                                                  : (long double)whole * powers[number->exponent];
    *value = (double)wide;
    const long double mirrored = wide + (wide - *value);
    return mirrored == wide || mirrored != (double)mirrored;
}

static double to_double(decimal *number) {
    double value = 0.0;
    if (number->count == 0 || multiply_out(number, &value))
        return value;
    /* With no decimal point in the text, the locale has no say. */
    snprintf(number->digits + number->count, sizeof number->digits - number->count, "e%lld",
             number->exponent);
    return strtod(number->digits, NULL);
}

size_t cw_scan_number(const char *text, size_t length, double *value) {
    decimal number; /* its digits are many, and need no clearing */
    number.count = 0;
    number.exponent = 0;
    bool negative;
    size_t used = scan_sign(text, length, &negative);
    size_t digits = scan_digits(text + used, length - used, false, &number);
    used += digits;
    if (used < length && text[used] == '.') {
        const size_t fraction = scan_digits(text + used + 1, length - used - 1, true, &number);
        digits += fraction;
        used += 1 + fraction;
    }
    if (digits == 0)
        return 0;
    used += scan_exponent(text + used, length - used, &number);
    const double magnitude = to_double(&number);
    if (!isfinite(magnitude))
        return 0;
    *value = negative ? -magnitude : magnitude;
    return used;
}

bool cw_parse_number(const char *text, size_t length, double *value) {
    while (length > 0 && (text[0] == ' ' || text[0] == '\t'))
        text++, length--;
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        length--;
    double number = 0.0;
    if (length == 0 || cw_scan_number(text, length, &number) != length)
        return false;
    *value = number;
    return true;
}

bool cw_parse_integer(const char *text, size_t length, long long *value) {
    double number;
    if (!cw_parse_number(text, length, &number) || fabs(number) >= 1e15 || number != floor(number))
        return false;
    *value = (long long)number;
    return true;
}

int cw_format_list(char *buffer, size_t size, const char *format, va_list arguments) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const locale_t before = uselocale(plain);
    const int length = vsnprintf(buffer, size, format, arguments);
    uselocale(before);
    if (plain)
        freelocale(plain);
    return length;
}

int cw_format(char *buffer, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = cw_format_list(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

enum { FEWEST_DIGITS = 15, MOST_DIGITS = 17 };

/* Returns the exponent of the first digit. Only digits are taken, so the locale has no say. */
static int print_digits(double size, int count, char *digits) {
    char text[64];
    snprintf(text, sizeof text, "%.*e", count - 1, size);
    const char *mark = strrchr(text, 'e');
    digits[0] = text[0];
    memcpy(digits + 1, mark - (count - 1), (size_t)count - 1);
    return (int)strtol(mark + 1, NULL, 10);
}

/* Printing is slow, so fewer digits come from rounding the full ones, unless those end in what
 * looks like a tie or carry past the first. */
static int round_digits(double size, const char *full, int exponent, int count, char *digits) {
    if (count < MOST_DIGITS && memcmp(full + count, "50", (size_t)(MOST_DIGITS - count)) == 0)
        return print_digits(size, count, digits);
    memcpy(digits, full, (size_t)count);
    if (count == MOST_DIGITS || full[count] < '5')
        return exponent;
    int place = count - 1;
    for (; place >= 0 && digits[place] == '9'; place--)
        digits[place] = '0';
    if (place < 0)
        return print_digits(size, count, digits);
    digits[place]++;
    return exponent;
}

/* As %g does with a precision of `count`. */
static void lay_out(const char *digits, int count, int exponent, char *text) {
    const bool plain = exponent >= -4 && exponent < count;
    const int units = plain ? exponent : 0; /* the index of the digit before the point */
    while (count > 1 && count > units + 1 && digits[count - 1] == '0')
        count--;
    for (int i = units < 0 ? units : 0; i < count; i++) {
        *text++ = (char)(i < 0 ? '0' : digits[i]);
        if (i == units && i + 1 < count)
            *text++ = '.';
    }
    if (!plain) {
        const int size = abs(exponent);
        *text++ = 'e';
        *text++ = (char)(exponent < 0 ? '-' : '+');
        for (int power = size >= 100 ? 100 : 10; power > 0; power /= 10)
            *text++ = (char)('0' + size / power % 10);
    }
    *text = '\0';
}

static bool reads_back(const char *digits, int count, int exponent, double size) {
    decimal number;
    memcpy(number.digits, digits, (size_t)count);
    number.count = (size_t)count;
    number.exponent = exponent - count + 1;
    return to_double(&number) == size;
}

char *cw_format_number(double value, char buffer[CW_NUMBER_TEXT_SIZE]) {
    if (!isfinite(value)) {
        cw_format(buffer, CW_NUMBER_TEXT_SIZE, "%g", value);
        return buffer;
    }
    const double size = fabs(value);
    char full[MOST_DIGITS], digits[MOST_DIGITS];
    const int full_exponent = print_digits(size, MOST_DIGITS, full);
    int count = FEWEST_DIGITS, exponent = round_digits(size, full, full_exponent, count, digits);
    while (count < MOST_DIGITS && !reads_back(digits, count, exponent, size))
        exponent = round_digits(size, full, full_exponent, ++count, digits);
    buffer[0] = '-';
    lay_out(digits, count, exponent, buffer + (signbit(value) ? 1 : 0));
    return buffer;
}
